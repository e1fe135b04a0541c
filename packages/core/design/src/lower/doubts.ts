// Names the unknown values that the views have added, in the user's terms. All nets are the draft builder's.
import type { UnknownSource } from '../circuit.js';
import { pinsOf } from '../expression.js';
import type { AppliedViews } from './apply-views.js';
import { netOnPin } from './connections.js';
import { reach } from './graph.js';
import type { Lowering } from './instance.js';

/** A clock that is data changes at the very edge that samples it, and no tester sees its pulse at an output. */
function clocksAsData({ draft, connections, netOf, behindClocks }: Lowering, races: boolean): UnknownSource[] {
  const { instances, nets } = connections.design;
  const shown = connections.outputs.filter((net) => behindClocks.has(net));
  const sources = shown.map((net): UnknownSource => {
    return { cause: 'clock-as-data', name: nets[net], net: netOf[net], hidden: [netOf[net]], harmless: true };
  });
  for (const { instance: index } of races ? [...draft.flipFlops.values(), ...draft.latches.values()] : []) {
    const instance = instances[index];
    const { storage } = instance.cell;
    for (const pin of new Set(storage ? pinsOf(storage.next) : [])) {
      const offending = netOnPin(instance, pin);
      if (!behindClocks.has(offending) || (storage && pinsOf(storage.clock).includes(pin))) continue;
      const [name, net] = [`${instance.name}/${pin}`, netOf[offending]];
      sources.push({ cause: 'clock-as-data', name, instance: index, net, hidden: [net], offending });
    }
  }
  return sources;
}

export function describeDoubts(lowering: Lowering, { doubts }: AppliedViews): UnknownSource[] {
  const { draft, connections, netOf } = lowering;
  const { instances, nets } = connections.design;
  const designNets = new Map(doubts.length > 0 ? Array.from(netOf, (net, own) => [net, own]) : []);
  const races = doubts.some(({ cause }) => cause === 'clock-as-data');
  const { fanins } = draft.gates;
  /** The nearest of the user's nets, for one that may lie inside a cell. */
  const nameOf = (net: number): string => {
    const near = [...reach([net], (each) => (designNets.has(each) ? [] : fanins[each]))].find((each) =>
      designNets.has(each),
    );
    return nets[designNets.get(near ?? net) ?? -1] ?? draft.builder.nameOf(net);
  };
  const sources = doubts.map(({ cause, about, net }): UnknownSource => {
    const latch = draft.latches.get(about);
    const instance = (draft.flipFlops.get(about) ?? latch)?.instance;
    const name = instance === undefined ? nameOf(about) : instances[instance].name;
    const hidden =
      cause === 'clock-crossing' && !latch
        ? []
        : [about, ...(latch && cause === 'latch' ? [latch.enable, latch.data] : [])];
    const isHeld = cause === 'latch' && latch !== undefined && latch.opens !== 'any';
    const harmless = isHeld || cause === 'bypassed' || cause === 'clock-as-data';
    return { cause, name, instance, net, hidden: hidden.filter((each) => each >= 0), harmless };
  });
  return [...sources, ...clocksAsData(lowering, races)];
}
