// Finds the states that reset leads to, and splits each on the inputs that its control signals depend on.
import { GateType, isSource, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

export const UNKNOWN = 2;
const MAX_STATES = 1024;
/** A state with this many rows is split no further, and the signals that are still open stay unknown. */
const ROWS_FOR_A_STATE = 256;
const MAX_ROWS = 16_384;

/** One state under a cube of inputs. */
export interface Row {
  readonly state: number;
  readonly next: readonly number[];
  /** 0, 1 or `UNKNOWN` for each net. */
  readonly values: Uint8Array;
}

export interface Exploration {
  readonly rows: readonly Row[];
  readonly states: number;
  /** The first so many states are the starts. */
  readonly initial: number;
}

export interface ExploreOptions {
  readonly clocks: readonly number[];
  readonly held: ReadonlyMap<number, 0 | 1>;
  /** The states that it may begin in, with a `0`, `1` or `X` for each flip-flop. */
  readonly starts: readonly string[];
  readonly wanted: readonly number[];
}

function simulate(kernel: Kernel, stimuli: readonly string[]): Uint8Array[] {
  const results: Uint8Array[] = [];
  for (let start = 0; start < stimuli.length; start += kernel.lanes) {
    const batch = stimuli.slice(start, start + kernel.lanes);
    kernel.apply(batch);
    kernel.simulate();
    batch.forEach((_, lane) =>
      results.push(kernel.netlist.types.map((_, net) => '01X'.indexOf(kernel.value(net, lane)))),
    );
  }
  return results;
}

function cubeOf({ inputs }: Netlist, values: ReadonlyMap<number, number>): string {
  return Array.from(inputs, (net) => values.get(net) ?? 'X').join('');
}

function nextCube({ flipFlops, fanin, faninStart }: Netlist, values: Uint8Array): string {
  return Array.from(flipFlops, (net) => '01X'[values[fanin[faninStart[net]]]]).join('');
}

const openBits = (cube: string): number => cube.split('X').length - 1;

function codesOf(cube: string): string[] {
  return Array.from({ length: 2 ** openBits(cube) }, (_, bits) => {
    let place = 0;
    return cube.replaceAll('X', () => String((bits >> place++) & 1));
  });
}

/** An unknown input from which unknown values lead to a net. */
function causeOf(netlist: Netlist, values: Uint8Array, net: number): number | undefined {
  const cone = new Set([net]);
  for (const each of cone) {
    if (netlist.types[each] === GateType.Input) return each;
    if (!isSource(netlist.types[each]))
      for (const input of netlist.faninOf(each)) if (values[input] === UNKNOWN) cone.add(input);
  }
  return undefined;
}

/** The candidate, by index, that leaves the fewest state bits unknown after a cycle, if any decides one. */
export function findReset(
  netlist: Netlist,
  clocks: readonly number[],
  candidates: readonly (readonly [input: number, value: 0 | 1])[],
): { index: number; cube: string } | undefined {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const unknown = 'X'.repeat(netlist.flipFlops.length);
  const pulses = clocks.map((net) => [net, 1] as const);
  const stimuli = candidates.map((trial) => cubeOf(netlist, new Map([...pulses, trial])) + unknown);
  return simulate(kernel, stimuli)
    .map((values, index) => ({ index, cube: nextCube(netlist, values) }))
    .reduce<ReturnType<typeof findReset>>(
      (best, each) => (openBits(each.cube) < openBits(best?.cube ?? unknown) ? each : best),
      undefined,
    );
}

/** There is no result if the states are too many. */
export function explore(netlist: Netlist, options: ExploreOptions): Exploration | undefined {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const ids = new Map<string, number>();
  const statesOf = (next: string): number[] | undefined =>
    2 ** openBits(next) > MAX_STATES
      ? undefined
      : codesOf(next).map((code) => ids.get(code) ?? ids.set(code, ids.size).size - 1);
  if (!options.starts.every(statesOf)) return undefined;
  const initial = ids.size;

  const free = cubeOf(netlist, new Map([...options.clocks.map((net) => [net, 1] as const), ...options.held]));
  const wanted = [...Array.from(netlist.flipFlops, (net) => netlist.faninOf(net)[0]), ...options.wanted];
  const rows: Row[] = [];
  for (const [code, state] of ids) {
    let spare = Math.max(4, Math.min(ROWS_FOR_A_STATE, (MAX_ROWS - rows.length) / (ids.size - state)));
    for (let cubes = [free]; cubes.length > 0;) {
      const halves: string[] = [];
      for (const [index, values] of simulate(
        kernel,
        cubes.map((each) => each + code),
      ).entries()) {
        const open = wanted.find((net) => values[net] === UNKNOWN);
        const cause = open === undefined || --spare <= 0 ? undefined : causeOf(netlist, values, open);
        if (cause !== undefined) {
          const place = netlist.inputs.indexOf(cause);
          halves.push(...['0', '1'].map((bit) => cubes[index].slice(0, place) + bit + cubes[index].slice(place + 1)));
          continue;
        }
        const next = statesOf(nextCube(netlist, values));
        if (!next || ids.size > MAX_STATES) return undefined;
        rows.push({ state, next, values });
      }
      cubes = halves;
    }
  }
  return { rows, states: ids.size, initial };
}
