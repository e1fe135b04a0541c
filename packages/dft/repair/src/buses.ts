// Three-state buses, whose drivers any scanned state could turn on together, or all off.
import { OPEN, type Circuit } from '@core/design';
import type { DecidingPin } from '@core/design/internal';
import { faninCone, GateType } from '@core/netlist';
import { Formula, solve } from '@core/sat';
import { constantRails, encodeGate, type Rails } from '@core/sat/internal';
import { groupBy } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

interface Bus {
  readonly net: number;
  /** The enable pin of each driver that can be on. */
  readonly enables: readonly DecidingPin[];
  /** Whether a pull or the tester gives it a value while those are off. */
  readonly mayFloat: boolean;
}

/** A decoder is proved at once, and any other bus is simply repaired. */
const MOST_CONFLICTS = 10_000;

function findBuses(bench: Workbench, stage: Stage): Bus[] {
  const { held } = stage;
  const { connections, design } = held;
  const ports = new Set(design.ports.flatMap(({ nets }) => nets));
  const allowed = new Set(Array.from(bench.candidates(stage), ([, instance]) => instance));
  return [...design.nets.keys()].flatMap((net): Bus[] => {
    if (connections.soleDriver(net) || connections.isInput(net)) return [];
    const drivers = connections
      .driversOf(net)
      .map(({ instance, output }) => ({ instance, ...instance.cell.outputs[output] }));
    const strong = drivers.filter(
      ({ instance, weak, enable }) => !weak && enable && held.evaluate(instance, enable) !== 0,
    );
    const enables = strong.flatMap(
      ({ instance, enable }) => (enable && stage.tied.decidingPin(instance, enable)) ?? [],
    );
    const mayFloat = ports.has(net) || drivers.some(({ weak, value }) => weak && value.op === 'constant');
    const isPlain =
      enables.length === strong.length &&
      enables.every(({ net: on, instance }) => on !== OPEN && allowed.has(instance));
    return isPlain && enables.length > Number(mayFloat) ? [{ net, enables, mayFloat }] : [];
  });
}

/** Whether, in every state, no two drivers are on, and one is unless the bus may float. */
async function isDecoded({ netlist, netOf }: Circuit, { held }: Stage, { enables, mayFloat }: Bus): Promise<boolean> {
  if (enables.some(({ net }) => net >= netOf.length)) return false;
  const formula = new Formula();
  const cone = faninCone(
    netlist,
    enables.map(({ net }) => netOf[net]),
  );
  const constants = new Map(Array.from(held.held, ([net, value]) => [netOf[net], value]));
  const rails: Rails[] = [];
  netlist.types.forEach((type: GateType, net) => {
    if (cone[net] === 0) return;
    const [value, inputs] = [constants.get(net), Array.from(netlist.faninOf(net), (input) => rails[input])];
    rails[net] =
      value === undefined
        ? encodeGate(formula, type === GateType.Unknown ? GateType.Input : type, inputs)
        : constantRails(value);
  });
  const on = enables.map(({ net, inverted }) => rails[netOf[net]][inverted ? 0 : 1]);
  const fights = on.slice(1).map((each, index) => formula.and([each, formula.or(on.slice(0, index + 1))]));
  formula.addClause([...fights, ...(mayFloat ? [] : [formula.or(on) ^ 1])]);
  return (await solve(formula, { conflicts: MOST_CONFLICTS })).status === 'unsatisfiable';
}

/** In test mode a driver yields to those before it, and the last is on whenever those are off. */
function addPriority(bench: Workbench, mode: number, { enables, mayFloat }: Bus, hint: string): (number | undefined)[] {
  const { editor } = bench;
  let earlier: number | undefined;
  return enables.map(({ net, inverted }, index) => {
    const [before, isLast] = [earlier, index === enables.length - 1];
    if (!isLast) {
      const on = inverted ? editor.inverse(net) : net;
      earlier = before === undefined ? on : editor.gate(hint, GateType.Or, [before, on]);
    }
    if (isLast && !mayFloat) {
      bench.bypassed.push(net);
      if (before === undefined) return editor.override(hint, net, mode, inverted ? 0 : 1);
      return editor.mux(hint, mode, net, inverted ? before : editor.inverse(before));
    }
    if (before === undefined) return undefined;
    const [blocking, joining] = inverted ? [GateType.And, GateType.Or] : [GateType.Nand, GateType.And];
    return editor.gate(hint, joining, [net, editor.gate(hint, blocking, [mode, before])]);
  });
}

/** Makes sure that exactly one driver of each internal bus is on. The bits of a word share their logic. */
export async function repairBuses(bench: Workbench): Promise<void> {
  const { stage, editor, circuit } = bench;
  const { tied } = stage;
  const keyOf = ({ net, inverted }: DecidingPin): string => `${JSON.stringify(tied.rootOf(net))} ${inverted}`;
  const buses = findBuses(bench, stage).map((bus) => {
    return { ...bus, enables: bus.enables.toSorted((a, b) => tied.rootOf(a.net).net - tied.rootOf(b.net).net) };
  });
  for (const word of groupBy(buses, ({ enables, mayFloat }) => `${mayFloat} ${enables.map(keyOf).join()}`).values()) {
    const name = editor.nameOf(word[0].net);
    for (const { net } of word) bench.settled.add(editor.nameOf(net));
    if (await isDecoded(circuit, stage, word[0])) continue;
    bench.edit((mode) => {
      addPriority(bench, mode, word[0], `${name}_test_enable`).forEach((net, driver) => {
        for (const { enables } of net === undefined ? [] : word) {
          const { instance, pin, net: old } = enables[driver];
          editor.reconnect(tied.indexOf(instance), pin, () => net ?? old);
          bench.bypassed.push(old);
        }
      });
      return { kind: 'bus', name, served: word.length };
    });
  }
}
