// SIS keeps a machine's state table in its model. Once it has assigned the states, the model has the logic too, and that is
// the circuit. Before that the table is all there is.
import { quote } from '@core/diagnostics';
import { LIMITS, tooLarge } from '@core/diagnostics/internal';
import { encodeStates, type StateMachine } from '@core/fsm';
import { readKissLines } from '@core/fsm/internal';
import { NameScope } from '../verilog/names.js';
import { errorAt, type Declaration, type Model, type Table } from './model.js';

/** SIS writes a constant for each output of a model that has only its table. */
function hasLogic({ inputs, tables, latches, references }: Model): boolean {
  const sources = new Set([...inputs.map(({ net }) => net), ...latches.map(({ output }) => output)]);
  return (
    references.length > 0 ||
    tables.some((table) => table.inputs.length > 0) ||
    latches.some(({ input }) => sources.has(input))
  );
}

/** The machine of a model that has a state table and no logic, with the model's ports. Throws a located `InputError`. */
export function machineOf(model: Model): StateMachine | undefined {
  if (!model.kiss?.some(({ words }) => words[0] === '.start_kiss') || hasLogic(model)) return undefined;
  const machine = readKissLines(model.kiss, model.location.file);
  const named = (
    ports: readonly Declaration<string>[],
    columns: readonly string[],
    kind: string,
  ): readonly string[] => {
    if (ports.length === 0) return columns;
    if (ports.length === columns.length) return ports.map(({ net }) => net);
    const message = `the model has ${ports.length} ${kind}, but its state table has ${columns.length}`;
    throw errorAt(ports[0], 'syntax', message, 'Name one port for each column of the table.');
  };
  const clocks = new Set(model.clocks.map(({ net }) => net));
  const data = model.inputs.filter(({ net }) => !clocks.has(net));
  const [inputs, outputs] = [named(data, machine.inputs, 'inputs'), named(model.outputs, machine.outputs, 'outputs')];
  const seen = new Set<string>();
  const twice = [...inputs, ...outputs].find((name) => seen.size === seen.add(name).size);
  if (twice === undefined) return { ...machine, inputs, outputs };
  throw errorAt(model, 'duplicate-name', `two ports are called ${quote(twice)}`, 'Rename one of them.');
}

/**
 * The model with a product term for each row of its table, and latches that start in the reset state. `.latch_order` names
 * them. What the table leaves open is 0.
 */
export function withLogic(model: Model, machine: StateMachine): Model {
  const { location, latchOrder = [] } = model;
  const codes = encodeStates(machine);
  if (latchOrder.length > 0 && latchOrder.length !== codes[0].length) {
    const message = `.latch_order names ${latchOrder.length} latches, but the codes have ${codes[0].length} bits`;
    throw errorAt(latchOrder[0], 'bad-encoding', message, 'Name one latch for each bit of the codes.');
  }
  const width = machine.inputs.length + machine.outputs.length + 2 * codes[0].length;
  if (machine.transitions.length * width > LIMITS.pins) throw tooLarge('pins', location);
  const names = new NameScope();
  for (const port of [...machine.inputs, ...machine.outputs]) names.claim(port);
  const state = Array.from(codes[0], (_, bit) => names.claim(latchOrder.at(bit)?.net ?? `state${bit}`));
  const next = state.map((_, bit) => names.claim(`next${bit}`));
  const open = '-'.repeat(state.length);
  const literals = [...machine.inputs, ...state];
  const terms = machine.transitions.map(({ input, from }, row): Table<string> => {
    const cube = input + (from === undefined ? open : codes[from]);
    return { inputs: literals, output: names.claim(`row${row}`), cover: { cubes: [cube], inverted: false }, location };
  });
  const values = machine.transitions.map(({ to, output }) => (to === undefined ? open : codes[to]) + output);
  const sums = [...next, ...machine.outputs].map((output, column): Table<string> => {
    const inputs = terms.filter((_, row) => values[row][column] === '1').map((term) => term.output);
    return { inputs, output, cover: { cubes: ['0'.repeat(inputs.length)], inverted: true }, location };
  });
  const used = new Set(sums.flatMap(({ inputs }) => inputs));
  const declared = (given: Declaration<string>[], ports: readonly string[]): Declaration<string>[] =>
    given.length > 0 ? given : ports.map((net) => ({ net, location }));
  return {
    ...model,
    inputs: declared(model.inputs, machine.inputs),
    outputs: declared(model.outputs, machine.outputs),
    tables: [...terms.filter(({ output }) => used.has(output)), ...sums],
    latches: state.map((output, bit) => ({
      input: next[bit],
      output,
      type: 're',
      initial: codes[0][bit] === '1' ? 1 : 0,
      location,
    })),
  };
}
