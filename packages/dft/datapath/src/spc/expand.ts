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
  /** The registers that keep their values at the launch, whether the plan asks for that or not. */
  readonly holding: ReadonlySet<number>;
}

/** An input that a plan leaves open has the same value in the launch cycle as in the fast one, and is 0 elsewhere. */
export function templateOf({ circuit, held, planning: { datapath, hardware } }: SpcDesign, { frames }: Plan): Template {
  const { netlist, netOf } = circuit;
  const { linePins, dataPins, elementPins } = hardware;
  const given = frames.map(({ settings, values }) => {
    const literals = new Map<number, Literal | undefined>(held);
    linePins.forEach((pin, line) => literals.set(netOf[pin], settings.get(line)));
    for (const [{ module, id }, pin] of elementPins) {
      const active = settings.get(addedTo(module));
      literals.set(netOf[pin], active === undefined ? active : Number(active === id));
    }
    for (const [net, literal] of values) literals.set(netOf[dataPins.get(net) ?? net], literal);
    return literals;
  });
  const fast = frames.findIndex(({ isFast }) => isFast);
  const cycles = given.map((literals, cycle) => {
    const partner = cycle === fast ? given[fast - 1] : cycle === fast - 1 ? given[fast] : undefined;
    return Array.from(netlist.inputs, (net) => literals.get(net) ?? partner?.get(net) ?? 0);
  });
  const atLaunch = new Map([...frames[fast].settings, ...frames[fast - 1].settings]);
  const holding = [...datapath.words.keys()].filter((module) =>
    datapath.holding(module)?.every(([key, value]) => (atLaunch.get(key) ?? 0) === value),
  );
  return { cycles, fast, holding: new Set(holding) };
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
