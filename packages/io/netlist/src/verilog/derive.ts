import { evaluate, logic, pinsOf, type Cell, type Expression, type Storage } from '@core/design';
import { InputError, quote } from '@core/diagnostics';
import { withoutConsensus } from '../cells/consensus.js';
import { always, asLiteral, isLiteral, mapOutput, mapStorage, partsOf, replacePin } from '../cells/expressions.js';
import { isState, sliceCell, stateName, type Behaviour } from '../cells/slices.js';
import { supplyLevel } from '../cells/supplies.js';
import type { Box } from './black-boxes.js';
import type { Body } from './body.js';
import { flatten } from './flatten.js';
import { supplyPorts, withoutSupplies } from './model-supplies.js';
import { NoExactModel, trace } from './trace.js';
import { withTablesInContext } from './udp-context.js';

const MAX_INSTANCES = 200;
/** A library's model of a wide multi-bit flip-flop has some for each bit. */
const MAX_LIBRARY_INSTANCES = 1000;

function areOpposite(one: Expression, other: Expression): boolean {
  return ![...pinsOf(one), ...pinsOf(other)].some(isState) && always(one, other, (a, b) => a !== 'X' && b === 1 - a);
}

/** The stored bit of a cell and its index, if there is just one. Two latches in a row, on opposite phases, are a flip-flop. */
function mergeStorage(stored: readonly Storage[]): [Storage, number] | undefined {
  if (stored.length === 1) return [stored[0], 0];
  if (stored.length > 2 || stored.some(({ kind, clear, preset }) => kind !== 'latch' || (clear ?? preset)))
    return undefined;
  const index = stored.findIndex(({ next }, own) => pinsOf(next).join() === stateName(1 - own));
  if (index < 0 || !areOpposite(stored[0].clock, stored[1].clock)) return undefined;
  const [slave, master] = [stored[index], stored[1 - index]];
  return [
    { kind: 'flip-flop', clock: slave.clock, next: replacePin(slave.next, stateName(1 - index), master.next) },
    index,
  ];
}

/** Pins that are named like scan pins, and act like them. */
function findScan({ kind, next }: Storage): Cell['scan'] {
  const inputs = pinsOf(next);
  const input = inputs.find((pin) => /^(?:si|sd|sdi|scd|ti|scan_?in)(?:\d+|\[\d+\])?$/i.test(pin));
  const enable = inputs.find((pin) => /^(?:se|sen|sce|te|scan_?en(?:able)?)$/i.test(pin));
  if (kind !== 'flip-flop' || input === undefined || enable === undefined) return undefined;
  const shifts = (value: 0 | 1): boolean =>
    evaluate(next, (pin) => (pin === enable ? 1 : pin === input ? value : 'X')) === value;
  return shifts(0) && shifts(1) ? { input, enable } : undefined;
}

/** A model spells a set out as the cases with and without the reset. */
function withPlainPreset(storage: Storage): Storage {
  return storage.clear && storage.preset ? { ...storage, preset: asLiteral(storage.preset) } : storage;
}

function functionsOf(
  identity: Pick<Cell, 'name' | 'origin' | 'supplies'>,
  behaviour: Behaviour,
): Pick<Cell, 'inputs' | 'outputs' | 'storage' | 'slices' | 'scan'> {
  const { inputs } = behaviour;
  const outputs = behaviour.outputs.map((output) => mapOutput(output, withoutConsensus));
  const stored = behaviour.stored.map((storage) => ({
    ...withPlainPreset(storage),
    next: withoutConsensus(storage.next),
  }));
  if (stored.length === 0) return { inputs, outputs };
  const single = mergeStorage(stored);
  if (!single) {
    const sliced = sliceCell(identity, { inputs, outputs, stored }, findScan);
    if (!sliced) throw new NoExactModel('a clock, a set or a reset depends on another of its stored bits');
    return sliced;
  }
  const [merged, index] = single;
  const state = stateName(index);
  const triggers = [merged.clock, merged.clear, merged.preset, merged.kind === 'latch' ? merged.next : undefined];
  if (triggers.some((part) => part && pinsOf(part).some(isState)))
    throw new NoExactModel('its stored bit feeds its own clock, set or reset, or the data of its own latch');
  // The state is what the first output shows, whatever the polarity of the node that holds it.
  const inverted =
    !outputs.some(({ value }) => value.op === 'pin' && value.name === state) && outputs.at(0)?.value.op === 'not';
  const finish = (part: Expression): Expression => {
    const finished = replacePin(part, state, inverted ? logic.not(logic.state) : logic.state);
    if (pinsOf(finished).some(isState))
      throw new NoExactModel('the first of its two latches is read by more than the second');
    return finished;
  };
  const flipped = { ...merged, next: logic.not(merged.next), clear: merged.preset, preset: merged.clear };
  const storage = mapStorage(inverted ? flipped : merged, finish);
  const scan = findScan(storage);
  return { inputs, outputs: outputs.map((output) => mapOutput(output, finish)), storage, ...(scan && { scan }) };
}

/** Whether a library's empty module drives nothing, as that inside a filler or a diode. */
const isPhysical = ({ origin, ports }: Box): boolean =>
  origin === 'module' &&
  ports !== undefined &&
  [...ports.values()].every(
    ({ name, direction }) => direction === 'input' || (direction === 'inout' && supplyLevel(name) !== undefined),
  );

/** Refuses a module that holds a black box, or a multi-bit cell, whose functions are in its slices. */
function checkTransparent({ module, boxes, instances, children }: Body): void {
  for (const { box, location } of boxes) {
    if (module.model && isPhysical(box)) continue;
    if (box.allowed) throw new NoExactModel(`it uses ${quote(box.name)}, which has only ports`, location);
    const remedy = `Give the file that defines ${quote(box.name)} with --library too`;
    throw new NoExactModel(`it uses ${quote(box.name)}, which no Verilog library defines`, location, remedy);
  }
  const bank = instances.find(({ cell }) => cell.slices);
  if (bank) throw new NoExactModel(`it uses the multi-bit cell ${quote(bank.cell.name)}`, bank.location);
  for (const child of children) checkTransparent(child.body);
}

function exactCell(body: Body, origin: Cell['origin']): Cell {
  const { module, extent, ports } = body;
  const most = origin === 'library' ? MAX_LIBRARY_INSTANCES : MAX_INSTANCES;
  if (extent.instances > most) throw new NoExactModel(`it has more than ${most.toLocaleString('en-US')} gates`);
  checkTransparent(body);
  // The ports of a user's own module are signals, whatever their names.
  const isModel = origin === 'library' || module.isCell;
  const { design, powered } = withTablesInContext(flatten(body), isModel ? supplyPorts(module) : []);
  const traced = trace(design);
  const { supplies, ...behaviour } = isModel ? withoutSupplies(module, traced) : { ...traced, supplies: [] };
  const both = behaviour.inputs.find((pin) => powered.has(pin));
  if (both !== undefined) throw new NoExactModel(`${quote(both)} is both a supply and a signal`);
  const identity = { name: module.name, origin, ...(supplies.length > 0 && { supplies }) };
  const inert = isModel && behaviour.inputs.length > 0 && behaviour.outputs.length + behaviour.stored.length === 0;
  return {
    ...identity,
    ...functionsOf(identity, behaviour),
    ...(inert && { inert }),
    portOrder: ports.map(({ name }) => name),
  };
}

/** The cell that does exactly what a module does, or why there is none. */
export function deriveCell(body: Body, origin: Cell['origin']): Cell | NoExactModel {
  try {
    return exactCell(body, origin);
  } catch (error) {
    if (error instanceof NoExactModel) return error;
    // A `tran` between two of its ports may be sound once they are connected.
    if (error instanceof InputError && error.diagnostic.code === 'multiple-drivers')
      return new NoExactModel(error.diagnostic.message, error.diagnostic.location);
    throw error;
  }
}

/** Whether a module is one flip-flop or latch, with no logic beside it but inverters and buffers. */
export function isRegister({ module }: Body, { storage, outputs }: Cell): boolean {
  const shown = outputs.every(
    ({ value, enable, weak }) => !enable && !weak && (value.op === 'not' ? value.inputs[0] : value).op === 'state',
  );
  const passes = module.instances.every(({ primitive, type }) => primitive && /^(?:buf|not)|mos$/.test(type));
  const copies = module.assignments.every(
    ({ value }) =>
      'name' in value || (value.kind === 'operator' && value.operands.length === 1 && 'name' in value.operands[0]),
  );
  const isPlain = storage !== undefined && partsOf([], [storage]).every(isLiteral);
  return isPlain && outputs.length > 0 && shown && passes && copies;
}
