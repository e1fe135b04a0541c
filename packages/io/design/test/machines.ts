import { lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import { simulateCycle } from '@tooling/testkit';

const agrees = (cube, values) => [...cube].every((value, index) => value === '-' || value === values[index]);

/**
 * The rows that a synthesized design disobeys. Three-valued simulation proves most rows at once; the others get `tries`
 * random vectors of their cube.
 */
export function brokenRows({ design, table: { machine, codes } }, tries = 8) {
  const { netlist } = lowerDesign(design);
  const random = new Random(1);
  return machine.transitions.filter(({ input, from, to, output }) =>
    (from === undefined ? codes : [codes[from]]).some((code) => {
      const obeys = (vector) =>
        agrees(output + (codes[to] ?? ''), simulateCycle(netlist, `${vector}0${code}`).response);
      if (obeys(input.replaceAll('-', 'X'))) return false;
      return !Array.from({ length: tries }, () => input.replace(/-/g, () => random.below(2))).every(obeys);
    }),
  );
}
