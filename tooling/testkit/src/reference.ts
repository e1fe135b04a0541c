// A slow, plain three-valued simulator on characters, which shares no logic with the product.
import { GateType, type Netlist } from '@core/netlist';

export interface ReferenceCycle {
  /** The value of every net. */
  readonly values: readonly string[];
  /** The outputs, then the next state. */
  readonly response: string;
}

export interface ReferenceTarget {
  readonly sites: readonly number[];
  readonly requires?: readonly { readonly net: number; readonly value: number }[];
}

const not = (value: string): string => (value === 'X' ? 'X' : value === '1' ? '0' : '1');
const and = (values: string[]): string => (values.includes('0') ? '0' : values.includes('X') ? 'X' : '1');
const or = (values: string[]): string => not(and(values.map(not)));
const xor = (values: string[]): string =>
  values.includes('X') ? 'X' : `${values.filter((value) => value === '1').length % 2}`;

const GATES: Partial<Record<GateType, (values: string[]) => string>> = {
  [GateType.Zero]: () => '0',
  [GateType.One]: () => '1',
  [GateType.Unknown]: () => 'X',
  [GateType.Buffer]: and,
  [GateType.Not]: (values) => not(and(values)),
  [GateType.And]: and,
  [GateType.Nand]: (values) => not(and(values)),
  [GateType.Or]: or,
  [GateType.Nor]: (values) => not(or(values)),
  [GateType.Xor]: xor,
  [GateType.Xnor]: (values) => not(xor(values)),
};

/** One cycle, from values for the inputs and then the flip-flops, with all the stuck-at faults of `sites` present. */
export function simulateCycle(
  netlist: Netlist,
  stimulus: string,
  sites: readonly number[] = [],
  disturb = (_line: number, value: string): string => value,
): ReferenceCycle {
  const { size, fanin, faninStart } = netlist;
  const along = (line: number, value: string): string =>
    sites.includes(2 * line) ? '0' : sites.includes(2 * line + 1) ? '1' : disturb(line, value);
  const sources = [...netlist.inputs, ...netlist.flipFlops];
  const values: string[] = [];
  const pins = (gate: number): string[] =>
    Array.from(netlist.faninOf(gate), (net, i) => along(size + faninStart[gate] + i, values[net]));
  for (let net = 0; net < size; net++) {
    values.push(along(net, GATES[netlist.types[net] as GateType]?.(pins(net)) ?? stimulus[sources.indexOf(net)]));
  }
  const outputs = Array.from(netlist.outputs, (net, i) => along(size + fanin.length + i, values[net]));
  return { values, response: [...outputs, ...[...netlist.flipFlops].flatMap(pins)].join('') };
}

/** Whether two responses have opposite known values somewhere. */
export function contradicts(a: string, b: string): boolean {
  return Array.from(a).some((value, i) => value !== 'X' && b[i] === not(value));
}

/** Whether a full-scan vector, which may hold `X`, meets a target. */
export function meetsTarget(netlist: Netlist, vector: string, { sites, requires = [] }: ReferenceTarget): boolean {
  const good = simulateCycle(netlist, vector);
  if (requires.some(({ net, value }) => good.values[net] !== `${value}`)) return false;
  return sites.length === 0 || contradicts(good.response, simulateCycle(netlist, vector, sites).response);
}

export interface ReferenceStep {
  /** Values for the inputs and then the flip-flops, where `-` keeps what a flip-flop captured. */
  readonly stimulus: string;
  readonly fast?: boolean;
}

/** The response of each cycle from an unknown state, with a transition fault if one is given: even ones are slow to rise. */
export function simulateSlowEdge(netlist: Netlist, steps: readonly ReferenceStep[], fault = -2): string[] {
  let [before, state] = ['X', 'X'.repeat(netlist.flipFlops.length)];
  return steps.map(({ stimulus, fast }) => {
    const whole = stimulus.replace(/-/g, (_, index: number) => state[index - netlist.inputs.length]);
    const { response } = simulateCycle(netlist, whole, [], (line, value) => {
      if (line !== fault >> 1) return value;
      const late = fault % 2 === 0 ? and([before, value]) : or([before, value]);
      before = value;
      return fast ? late : value;
    });
    state = response.slice(netlist.outputs.length);
    return response;
  });
}
