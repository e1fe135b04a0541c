// Combinational loops, those through open latches included.
import { OPEN, stateNet, type Instance } from '@core/design';
import { rankHosts } from './observe.js';
import type { Stage, Workbench } from './workbench.js';

/** The nets that a net follows at once. */
function inputsOf({ held }: Stage, net: number): number[] {
  const latched = held.connections.driversOf(net).flatMap(({ instance }) => {
    const { storage } = instance.cell;
    const isOpen = storage?.kind === 'latch' && held.evaluate(instance, storage.clock) === 1;
    return isOpen ? held.netsOf(instance, storage.next) : [];
  });
  const nets = [...held.inputsOf(net), ...latched];
  // A pad has one pin for driving and for reading, which cannot be cut. Its loop is cut behind it.
  const isOwnPin = (input: number): boolean =>
    held.connections.driversOf(net).some(({ instance }) => input !== net && instance.outputs.includes(input));
  return nets.flatMap((input) => (isOwnPin(input) ? held.inputsOf(input) : input));
}

/** Nets without which there is no loop, each with the nets through which a loop comes back to it. */
function findCuts(stage: Stage): Map<number, Set<number>> {
  const [NEW, ON_PATH, DONE] = [0, 1, 2];
  const states = new Uint8Array(stage.held.design.nets.length);
  const cuts = new Map<number, Set<number>>();
  for (const root of states.keys()) {
    const path: { net: number; left: number[] }[] = [];
    const enter = (net: number): void => {
      states[net] = ON_PATH;
      path.push({ net, left: inputsOf(stage, net) });
    };
    if (states[root] === NEW) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const input = top.left.pop();
      if (input === undefined) states[path.pop()?.net ?? OPEN] = DONE;
      else if (states[input] === NEW) enter(input);
      else if (states[input] === ON_PATH) cuts.set(input, (cuts.get(input) ?? new Set<number>()).add(top.net));
    }
  }
  return cuts;
}

/** Cuts each loop with a multiplexer that a flip-flop feeds, or with a gate in a design that has none. */
export function repairLoops(bench: Workbench): void {
  const { stage, editor } = bench;
  const { held } = stage;
  const allowed = new Set<Instance>(Array.from(bench.candidates(stage), ([, instance]) => instance));
  const cuts = findCuts(stage);
  const hosts = cuts.size > 0 ? rankHosts(bench, stage).toReversed() : [];
  [...cuts].forEach(([net, through], count) => {
    const readers = held.connections
      .readersOf(net)
      .filter((reader) => allowed.has(reader) && reader.outputs.some((output) => through.has(output)));
    if (readers.length === 0) return void (bench.opensLoops = false);
    bench.edit((mode) => {
      const [name, host] = [editor.nameOf(net), hosts.at(count % hosts.length)];
      const hint = `${name}_test_cut`;
      const cut =
        host === undefined ? editor.override(hint, net, mode, 0) : editor.mux(hint, mode, net, stateNet(editor, host));
      for (const reader of new Set(readers)) {
        for (const [index, pin] of reader.cell.inputs.entries())
          if (reader.inputs[index] === net && !reader.cell.outputs.some((output) => output.name === pin))
            editor.reconnect(held.indexOf(reader), pin, () => cut);
      }
      bench.bypassed.push(net);
      return { kind: 'loop', name, flipFlop: host === undefined ? undefined : stage.instances[host].name, served: 1 };
    });
  });
}
