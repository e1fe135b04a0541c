import { InputError, quote } from '@core/diagnostics';
import type { StateGraph, Transition } from '@core/fsm';
import { isSource, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

/** A cube over all inputs, and the outputs and next state all over it. */
interface Row {
  readonly cube: string;
  readonly response: string;
}

const MOST_CUBES = 200_000;

const withValue = (cube: string, position: number, value: string): string =>
  cube.slice(0, position) + value + cube.slice(position + 1);

/** Of the inputs that unknown nets connect to the sinks, the one with the most such paths. */
function chooseInput(netlist: Netlist, kernel: Kernel, sinks: readonly number[], cube: string): number {
  const weights = new Float64Array(netlist.size);
  for (const net of sinks) weights[net]++;
  for (let net = netlist.size - 1; net >= 0; net--) {
    if (weights[net] === 0 || isSource(netlist.types[net]) || kernel.value(net, 0) !== 'X') continue;
    const open = netlist.faninOf(net).filter((input) => kernel.value(input, 0) === 'X');
    for (const input of open) weights[input] += weights[net] / open.length;
  }
  const scores = Array.from(netlist.inputs, (net, position) => (cube[position] === 'X' ? weights[net] : 0));
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** Joins the rows of a cube's two halves where they differ in the splitting input alone. */
function join(low: readonly Row[], high: readonly Row[], position: number): Row[] {
  const widened = ({ cube, response }: Row): Row => ({ cube: withValue(cube, position, 'X'), response });
  const key = (row: Row): string => widened(row).cube + row.response;
  const [inLow, inHigh] = [new Set(low.map(key)), new Set(high.map(key))];
  return [
    ...low.map((row) => (inHigh.has(key(row)) ? widened(row) : row)),
    ...high.filter((row) => !inLow.has(key(row))),
  ];
}

/**
 * What a circuit does in each state of its graph, as disjoint rows over the inputs that are not held. A cube is split
 * until three-valued simulation decides every output and the next state, so unread inputs stay dashes.
 */
export function tabulateStates(netlist: Netlist, graph: StateGraph, held: ReadonlyMap<number, 0 | 1>): Transition[] {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const sinks = [...netlist.outputs, ...Array.from(netlist.flipFlops, (net) => netlist.faninOf(net)[0])];
  const whole = Array.from(netlist.inputs, (net) => held.get(net) ?? 'X').join('');
  const refuse = (message: string): InputError =>
    new InputError({ code: 'cannot-convert', message, remedy: 'Write a netlist format instead, such as .v.' });
  let cubes = 0;
  const rowsOf = (state: string, cube: string): Row[] => {
    if (++cubes > MOST_CUBES) throw refuse(`the state table needs more than ${MOST_CUBES} input cubes`);
    kernel.applyToAll(cube + state);
    kernel.simulate();
    const response = kernel.response(0);
    if (!response.includes('X')) return [{ cube, response }];
    const position = chooseInput(netlist, kernel, sinks, cube);
    if (position < 0) throw refuse(`${quote(netlist.names[sinks[response.indexOf('X')]])} has an unknown value`);
    return join(rowsOf(state, withValue(cube, position, '0')), rowsOf(state, withValue(cube, position, '1')), position);
  };
  const numbers = new Map(graph.states.map((state, index) => [state, index]));
  return graph.states.flatMap((state, from) =>
    rowsOf(state, whole).map(({ cube, response }) => {
      const to = numbers.get(response.slice(netlist.outputs.length));
      if (to === undefined) throw new RangeError(`the graph lacks a successor of state ${state}`);
      const input = cube.replace(/./g, (value, position: number) => (whole[position] === 'X' ? value : ''));
      return { input: input.replaceAll('X', '-'), from, to, output: response.slice(0, netlist.outputs.length) };
    }),
  );
}
