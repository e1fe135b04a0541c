// The buffers and inverters between the source of a clock or a reset and the pins that it serves.
import { OPEN, pinsOf, type DesignEditor } from '@core/design';
import type { DecidingPin, Wiring } from '@core/design/internal';

/** The pins from a leaf back to its source, which the last of them reads. */
export interface Branch {
  readonly pins: readonly DecidingPin[];
  readonly source: number;
  /** Whether the leaf's function is the inverse of the source. */
  readonly inverted: boolean;
}

/** Logic goes on the inner side of a pad. */
function isPad({ connections }: Wiring, { instance: { cell }, net }: DecidingPin): boolean {
  const isPort = connections.isInput(net) || connections.driversOf(net).some((each) => each.instance.cell === cell);
  return isPort && (!!cell.special || cell.outputs.some(({ enable }) => enable));
}

export function traceBranch(wiring: Wiring, leaf: DecidingPin): Branch {
  const [pins, passed] = [[leaf], new Set([leaf.net])];
  let [source, inverted] = [leaf.net, leaf.inverted];
  for (let step = wiring.back(source); step; step = wiring.back(source)) {
    if (step.net === OPEN || passed.has(step.net) || isPad(wiring, step)) break;
    passed.add(step.net);
    pins.push(step);
    [source, inverted] = [step.net, inverted !== step.inverted];
  }
  return { pins, source, inverted };
}

/** Moves the first pin of each branch to another source. */
export function moveBranches(editor: DesignEditor, wiring: Wiring, branches: readonly Branch[], source: number): void {
  for (const { pins } of branches) {
    const { instance, pin } = pins[pins.length - 1];
    editor.reconnect(wiring.indexOf(instance), pin, () => source);
  }
}

/** The nets that flip-flops and latches take as data. */
export function dataNets(wiring: Wiring): Set<number> {
  const { instances } = wiring.design;
  return wiring.coneOf(
    instances.flatMap((each) => (each.cell.storage ? wiring.netsOf(each, each.cell.storage.next) : [])),
  );
}

/** What reads a tree as `data` must not see the signal that replaces its source in test, so it moves to that source. */
export function keepDataReaders(
  editor: DesignEditor,
  wiring: Wiring,
  data: ReadonlySet<number>,
  branches: readonly Branch[],
): void {
  const onTree = groupBy(
    branches.flatMap(({ pins }) => pins),
    ({ instance }) => instance,
  );
  const nets = new Set(branches.flatMap(({ pins }) => pins.slice(0, -1).map(({ net }) => net)));
  const [{ source }] = branches;
  for (const net of nets) {
    for (const reader of data.has(net) ? new Set(wiring.connections.readersOf(net)) : []) {
      const { storage, inputs: pins } = reader.cell;
      pins.forEach((pin, index) => {
        if (reader.inputs[index] !== net || onTree.get(reader)?.some((each) => each.pin === pin)) return;
        if (storage ? !pinsOf(storage.next).includes(pin) : !reader.outputs.some((each) => data.has(each))) return;
        const inverted = wiring.rootOf(net).inverted !== wiring.rootOf(source).inverted;
        editor.reconnect(wiring.indexOf(reader), pin, () => (inverted ? editor.inverse(source) : source));
      });
    }
  }
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** The inputs behind a net, nearest first. `behind` gives the nets to go on with at a flip-flop, a latch or a macro. */
export function inputsBehind(
  wiring: Wiring,
  start: number,
  behind: (instance: DecidingPin['instance']) => readonly number[],
): number[] {
  const cone = new Set([start]);
  for (const net of cone) {
    for (const input of wiring.inputsOf(net)) cone.add(input);
    for (const { instance, output } of wiring.connections.driversOf(net)) {
      const { storage, outputs } = instance.cell;
      if (storage || outputs[output].value.op === 'unknown') for (const input of behind(instance)) cone.add(input);
    }
  }
  return [...cone].filter((net) => net !== OPEN && wiring.connections.isInput(net));
}
