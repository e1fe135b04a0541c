// Turns a test plan into cycles at the ports.
import type { Cycle, Test } from '@core/patterns';
import { addedTo } from './datapath.js';
import type { SpcDesign } from './insert.js';
import type { Plan } from './plan.js';
import type { Literal } from './schedule.js';

/** A plan at the final circuit's inputs. */
export interface Template {
  /** For each cycle, what each of the netlist's inputs has. */
  readonly cycles: readonly (readonly Literal[])[];
  readonly fast: number;
}

/** An input that a plan leaves open has the same value in the launch cycle as in the fast one, and is 0 elsewhere. */
export function templateOf({ circuit, held, planning: { hardware } }: SpcDesign, { frames }: Plan): Template {
  const { netlist, netOf } = circuit;
  const { linePins, dataPins, elementPins } = hardware;
  const given = frames.map(({ settings, values }) => {
    const literals = new Map<number, Literal | undefined>(held);
    linePins.forEach((pin, line) => literals.set(netOf[pin], settings.get(line)));
    for (const [{ module, id }, pin] of elementPins)
      literals.set(netOf[pin], Number(settings.get(addedTo(module)) === id));
    for (const [net, literal] of values) literals.set(netOf[dataPins.get(net) ?? net], literal);
    return literals;
  });
  const fast = frames.findIndex(({ isFast }) => isFast);
  const cycles = given.map((literals, cycle) => {
    const partner = cycle === fast ? given[fast - 1] : cycle === fast - 1 ? given[fast] : undefined;
    return Array.from(netlist.inputs, (net) => literals.get(net) ?? partner?.get(net) ?? 0);
  });
  return { cycles, fast };
}

/** `load` has the bits of a test at their places. One that has no place does not matter. Simulation adds the responses. */
export function expand(
  { cycles, fast }: Template,
  placeOf: ReadonlyMap<Literal, number>,
  load: string,
  outputs: string,
): Test {
  const valueOf = (literal: Literal): number => {
    const [own, inverse] = [placeOf.get(literal), placeOf.get(literal ^ 1)];
    return own !== undefined ? Number(load[own]) : inverse !== undefined ? 1 - Number(load[inverse]) : literal & 1;
  };
  return cycles.map((literals, cycle): Cycle => {
    const inputs = literals.map(valueOf).join('');
    return { inputs, load: '', outputs, capture: '', ...(cycle === fast && { fast: true }) };
  });
}
