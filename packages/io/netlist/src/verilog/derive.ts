import {
  evaluate,
  logic,
  OPEN,
  pinsOf,
  type Cell,
  type CellOutput,
  type Design,
  type Expression,
  type Instance,
  type Storage,
} from '@core/design';
import type { Body } from './body.js';
import { flatten } from './flatten.js';
import { supplyLevel } from './keywords.js';
import { bitNames } from './syntax.js';

const MAX_INSTANCES = 200;
const MAX_TERMS = 5000;
const MAX_CLOCK_PINS = 8;
/** While a cell has several stored bits, each is read as a pin. No real pin has a space in its name. */
const stateName = (index: number): string => ` ${index}`;
const isState = (pin: string): boolean => pin.startsWith(' ');

class NoExactModel extends Error {}

/** Replaces the leaves of an expression, and folds the constants that this brings. */
function substitute(expression: Expression, replace: (leaf: Expression) => Expression): Expression {
  if (!('inputs' in expression)) return replace(expression);
  const { op } = expression;
  const all = expression.inputs.map((input) => substitute(input, replace));
  const constants = all.flatMap((input) => (input.op === 'constant' ? [input.value] : []));
  if (op === 'not') return constants.length > 0 ? logic.constant(constants[0] ? 0 : 1) : logic.not(all[0]);
  const neutral = op === 'and' ? 1 : 0;
  if (op !== 'xor' && constants.some((value) => value !== neutral)) return logic.constant(neutral ? 0 : 1);
  const inputs = all.filter((input) => input.op !== 'constant' || input.value !== neutral);
  return inputs.length > 1 ? { op, inputs } : (inputs.at(0) ?? logic.constant(neutral));
}

const replacePin = (expression: Expression, name: string, by: Expression): Expression =>
  substitute(expression, (leaf) => (leaf.op === 'pin' && leaf.name === name ? by : leaf));

/** A set or a reset that turns out to be tied off is dropped. */
function mapStorage(storage: Storage, map: (part: Expression) => Expression): Storage {
  const [clear, preset] = [storage.clear, storage.preset].map((part) => {
    const mapped = part && map(part);
    return mapped?.op === 'constant' && mapped.value === 0 ? undefined : mapped;
  });
  const { kind, clock, next } = storage;
  return { kind, clock: map(clock), next: map(next), ...(clear && { clear }), ...(preset && { preset }) };
}

const mapOutput = ({ name, value, enable }: CellOutput, map: (part: Expression) => Expression): CellOutput => ({
  name,
  value: map(value),
  ...(enable && { enable: map(enable) }),
});

/** The outputs and stored bits of a small design, as expressions of its input ports. */
function trace(design: Design): { inputs: string[]; outputs: CellOutput[]; stored: Storage[] } {
  const drivers = new Map<number, { instance: Instance; output: CellOutput }>();
  for (const instance of design.instances) {
    instance.outputs.forEach((net, index) => {
      if (drivers.has(net)) throw new NoExactModel();
      if (net !== OPEN) drivers.set(net, { instance, output: instance.cell.outputs[index] });
    });
  }
  const holders = design.instances.filter(({ cell }) => cell.storage);
  const sources = new Map<number, Expression>();
  const [inputs, outputs] = [[] as string[], [] as { name: string; net: number }[]];
  for (const { name, direction, range, nets } of design.ports) {
    bitNames(name, range).forEach((pin, bit) => {
      const [net, level] = [nets[bit], supplyLevel(name)];
      if (direction === 'input' && drivers.has(net)) throw new NoExactModel();
      if (direction === 'output' || drivers.has(net)) return void outputs.push({ name: pin, net });
      sources.set(net, level === undefined ? logic.pin(pin) : logic.constant(level));
      if (level === undefined) inputs.push(pin);
    });
  }
  let terms = 0;
  const path = new Set<number>();
  const within =
    (instance: Instance) =>
    (expression: Expression): Expression =>
      substitute(expression, (leaf) => {
        if (++terms > MAX_TERMS) throw new NoExactModel();
        if (leaf.op === 'state') return logic.pin(stateName(holders.indexOf(instance)));
        if (leaf.op !== 'pin') return leaf;
        const { value, enable } = outputOf(instance.inputs[instance.cell.inputs.indexOf(leaf.name)]);
        if (enable) throw new NoExactModel();
        return value;
      });
  const outputOf = (net: number): CellOutput => {
    const [source, driver] = [sources.get(net), drivers.get(net)];
    if (source) return { name: '', value: source };
    if (!driver || path.has(net)) throw new NoExactModel();
    path.add(net);
    const { instance, output } = driver;
    const isAlias = instance.cell.origin === 'wiring' && instance.inputs.length === 1;
    const traced = isAlias ? outputOf(instance.inputs[0]) : mapOutput(output, within(instance));
    path.delete(net);
    return traced;
  };
  return {
    inputs,
    outputs: outputs.map(({ name, net }) => ({ ...outputOf(net), name })),
    stored: holders.flatMap((holder) => (holder.cell.storage ? [mapStorage(holder.cell.storage, within(holder))] : [])),
  };
}

function areOpposite(one: Expression, other: Expression): boolean {
  const pins = [...new Set([...pinsOf(one), ...pinsOf(other)])];
  if (pins.length > MAX_CLOCK_PINS || pins.some(isState)) return false;
  const differ = logic.xor(one, other);
  return Array.from({ length: 2 ** pins.length }).every(
    (_, row) => evaluate(differ, (pin) => ((row >> pins.indexOf(pin)) & 1 ? 1 : 0)) === 1,
  );
}

/** The one stored bit of a cell, and its index. Two latches in a row, on opposite phases, are a flip-flop. */
function mergeStorage(stored: readonly Storage[]): [Storage, number] {
  if (stored.length === 1) return [stored[0], 0];
  if (stored.length > 2 || stored.some(({ kind, clear, preset }) => kind !== 'latch' || (clear ?? preset)))
    throw new NoExactModel();
  const index = stored.findIndex(({ next }, own) => pinsOf(next).join() === stateName(1 - own));
  if (index < 0 || !areOpposite(stored[0].clock, stored[1].clock)) throw new NoExactModel();
  const [slave, master] = [stored[index], stored[1 - index]];
  return [
    { kind: 'flip-flop', clock: slave.clock, next: replacePin(slave.next, stateName(1 - index), master.next) },
    index,
  ];
}

/** Pins that are named like scan pins, and act like them. */
function findScan(inputs: readonly string[], { kind, next }: Storage): Cell['scan'] {
  const input = inputs.find((pin) => /^(?:si|sd|sdi|scd|ti|scan_?in)$/i.test(pin));
  const enable = inputs.find((pin) => /^(?:se|sen|sce|te|scan_?en(?:able)?)$/i.test(pin));
  if (kind !== 'flip-flop' || input === undefined || enable === undefined) return undefined;
  const shifts = (value: 0 | 1): boolean =>
    evaluate(next, (pin) => (pin === enable ? 1 : pin === input ? value : 'X')) === value;
  return shifts(0) && shifts(1) ? { input, enable } : undefined;
}

function behaviourOf(design: Design): Pick<Cell, 'inputs' | 'outputs' | 'storage' | 'scan'> {
  const { inputs, outputs, stored } = trace(design);
  if (stored.length === 0) return { inputs, outputs };
  const [merged, index] = mergeStorage(stored);
  const state = stateName(index);
  const triggers = [merged.clock, merged.clear, merged.preset, merged.kind === 'latch' ? merged.next : undefined];
  if (triggers.some((part) => part && pinsOf(part).some(isState))) throw new NoExactModel();
  // The state is what the first output shows, whatever the polarity of the node that holds it.
  const inverted =
    !outputs.some(({ value }) => value.op === 'pin' && value.name === state) && outputs.at(0)?.value.op === 'not';
  const finish = (part: Expression): Expression => {
    const finished = replacePin(part, state, inverted ? logic.not(logic.state) : logic.state);
    if (pinsOf(finished).some(isState)) throw new NoExactModel();
    return finished;
  };
  const flipped = { ...merged, next: logic.not(merged.next), clear: merged.preset, preset: merged.clear };
  const storage = mapStorage(inverted ? flipped : merged, finish);
  const scan = findScan(inputs, storage);
  return { inputs, outputs: outputs.map((output) => mapOutput(output, finish)), storage, ...(scan && { scan }) };
}

const hasBoxes = (body: Body): boolean => body.boxes.length > 0 || body.children.some((child) => hasBoxes(child.body));

/** The cell that does exactly what a module does, if there is one. */
export function deriveCell(body: Body, origin: Cell['origin']): Cell | undefined {
  if (body.extent.instances > MAX_INSTANCES || hasBoxes(body)) return undefined;
  try {
    return {
      name: body.module.name,
      origin,
      ...behaviourOf(flatten(body)),
      portOrder: body.ports.map(({ name }) => name),
    };
  } catch (error) {
    if (error instanceof NoExactModel) return undefined;
    throw error;
  }
}

/** Whether a module is one flip-flop or latch, with no logic beside it but inverters and buffers. */
export function isRegister({ module }: Body, { storage, outputs }: Cell): boolean {
  const shown = outputs.every(
    ({ value, enable }) => !enable && (value.op === 'not' ? value.inputs[0] : value).op === 'state',
  );
  const passes = module.instances.every(({ primitive, type }) => primitive && /^(?:buf|not)|mos$/.test(type));
  const copies = module.assignments.every(
    ({ value }) =>
      'name' in value || (value.kind === 'operator' && value.operands.length === 1 && 'name' in value.operands[0]),
  );
  return storage !== undefined && outputs.length > 0 && shown && passes && copies;
}
