// The logic that a repair has bypassed would have no test, so flip-flops capture its results in test mode.
import { OPEN, type Instance } from '@core/design';
import { dataPinOf, lossOfControl, netOnPin } from '@core/design/internal';
import { GateType, isSource } from '@core/netlist';
import type { Stage, Workbench } from './workbench.js';

/** With more in one XOR tree, a test for one of them needs too many other values. */
const MOST_IN_A_TREE = 8;

/** The nets from which a change can reach an output, a flip-flop, a latch or one of the `others`. */
export function findObserved({ held, instances }: Stage, others: readonly number[] = []): Set<number> {
  const stored = instances.flatMap((instance) => {
    const { next, clock, clear, preset } = instance.cell.storage ?? {};
    return [next, clock, clear, preset].flatMap((part) => (part ? held.netsOf(instance, part) : []));
  });
  return held.coneOf([...held.connections.outputs, ...stored, ...others]);
}

/** The nets that may be unknown in test mode, once the `bypassed` macros are. Each would spoil a whole XOR tree. */
export function findDoubtful({ held, instances, control }: Stage, bypassed?: ReadonlySet<Instance>): Set<number> {
  const { connections, design } = held;
  const undriven = [...design.nets.keys()].filter(
    (net) => !connections.isInput(net) && connections.driversOf(net).length === 0,
  );
  const unknown = instances.flatMap((instance) => {
    const { storage, outputs } = instance.cell;
    if (storage?.kind === 'flip-flop' && design.implicitClock === undefined)
      return lossOfControl({ clock: control.of(instance, storage.clock) }) ? instance.outputs : [];
    return bypassed?.has(instance)
      ? []
      : instance.outputs.filter((_, output) => outputs[output].value.op === 'unknown');
  });
  return held.reachOf([...undriven, ...unknown].filter((net) => net !== OPEN));
}

/**
 * The flip-flops that can take an observation, by index, with the least logic in front of them first. Those with none
 * come last, since they may be the stages of a synchronizer.
 */
export function rankHosts(bench: Workbench, stage: Stage): number[] {
  const { netlist, netOf, design } = bench.circuit;
  const { tied, control } = stage;
  const depths = new Int32Array(netlist.size);
  netlist.types.forEach((type: GateType, net) => {
    for (const input of isSource(type) ? [] : netlist.faninOf(net))
      depths[net] = Math.max(depths[net], depths[input] + Number(type >= GateType.And));
  });
  const ranked = [...bench.candidates(stage)].flatMap(([index, instance]) => {
    const [{ storage }, data] = [instance.cell, dataPinOf(instance.cell)];
    if (storage?.kind !== 'flip-flop' || !data || index >= design.instances.length) return [];
    if (design.implicitClock === undefined && lossOfControl({ clock: control.of(instance, storage.clock) })) return [];
    const net = netOnPin(design.instances[index], data.pin);
    if (net === OPEN) return [];
    const hasLogic = tied.inputsOf(tied.rootOf(net).net).length > 0;
    return [{ index, cost: hasLogic ? depths[netOf[net]] + data.forced.size : netlist.size }];
  });
  return ranked.sort((a, b) => a.cost - b.cost).map(({ index }) => index);
}

/** A clock has no value that a flip-flop could capture, so what is observed of its logic is the other inputs. */
function findPoints(bench: Workbench, stage: Stage): number[] {
  const { held, tied, clocks } = stage;
  const [clocked, observed, doubtful] = [held.reachOf(clocks), findObserved(stage), findDoubtful(stage)];
  const nets = new Set(bench.bypassed);
  for (const net of nets) if (clocked.has(net)) for (const input of held.inputsOf(net)) nets.add(input);
  const points = [...nets].filter((net) => {
    if (clocked.has(net) || observed.has(net) || doubtful.has(net) || held.valueOf(net) !== 'X') return false;
    // The scan path shows the output of a flip-flop.
    return tied.connections.soleDriver(net)?.instance.cell.storage?.kind !== 'flip-flop';
  });
  const covered = held.coneOf(points.flatMap((net) => held.inputsOf(net)));
  return points.filter((net) => !covered.has(net));
}

export function observeBypassed(bench: Workbench): void {
  if (bench.bypassed.length === 0) return;
  const { stage, editor } = bench;
  const points = findPoints(bench, stage);
  const hosts = points.length > 0 ? rankHosts(bench, stage) : [];
  const count = Math.min(hosts.length, Math.ceil(points.length / MOST_IN_A_TREE));
  hosts.slice(0, count).forEach((host, tree) => {
    const nets = points.filter((_, index) => index % count === tree);
    const { name, cell } = stage.instances[host];
    bench.edit((mode) => {
      const hint = `${name}_observe`;
      const shown = editor.gate(hint, GateType.And, [mode, editor.gate(hint, GateType.Xor, nets)]);
      editor.interceptData(host, dataPinOf(cell)?.pin ?? '', (net) => editor.gate(hint, GateType.Xor, [net, shown]));
      return {
        kind: 'observation',
        name: editor.nameOf(nets[0]),
        nets: nets.map((net) => editor.nameOf(net)),
        flipFlop: name,
        served: nets.length,
      };
    });
  });
}
