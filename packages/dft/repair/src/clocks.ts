// Derived and multiplexed clocks.
import { logic, OPEN, pinsOf, type Instance } from '@core/design';
import { lossOfControl, type DecidingPin, type Wiring } from '@core/design/internal';
import { isMacro } from './macros.js';
import { chooseTestClock } from './test-clock.js';
import { dataNets, groupBy, keepDataReaders, moveBranches, traceBranch, type Branch } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

/** A flip-flop or a latch, and the branches that bring it its clock. That of a clock gate's latch is one of them. */
interface Sink {
  readonly instance: Instance;
  readonly source: number;
  /** Whether the source must idle at 1 for the sink to act on the leading edge. */
  readonly inverted: boolean;
  readonly branches: readonly Branch[];
  readonly gates: readonly Instance[];
}

function branchOf(wiring: Wiring, instance: Instance, expression = instance.cell.storage?.clock): Branch | undefined {
  const [pin, ...others] = new Set(expression ? pinsOf(expression) : []);
  if (!expression) return undefined;
  const net = instance.inputs[instance.cell.inputs.indexOf(pin)];
  // No pin decides a clock that is tied.
  const tied = others.length === 0 ? { instance, pin, net, inverted: expression.op === 'not' } : undefined;
  const leaf = wiring.decidingPin(instance, expression) ?? tied;
  return leaf && leaf.net !== OPEN ? traceBranch(wiring, leaf) : undefined;
}

/** The latch of the clock gate that drives a net, and the branches that feed that gate its clock. */
function gateBefore(wiring: Wiring, net: number): { latch: Instance; branches: Branch[] } | undefined {
  const driver = wiring.connections.soleDriver(net);
  if (!driver) return undefined;
  const { instance } = driver;
  const { storage, outputs, inputs: pins } = instance.cell;
  const closing = (latch: Instance): Branch | undefined => {
    const own = latch.cell.storage;
    return own?.kind === 'latch' ? branchOf(wiring, latch, logic.not(own.clock)) : undefined;
  };
  if (storage) {
    const branch = pinsOf(outputs[driver.output].value).length > 0 ? closing(instance) : undefined;
    return branch && { latch: instance, branches: [branch] };
  }
  const feeds = pins.flatMap((pin, index): DecidingPin[] => {
    const input = instance.inputs[index];
    return input === OPEN ? [] : [{ instance, pin, net: input, inverted: false }];
  });
  const branches = feeds.map((feed) => traceBranch(wiring, feed));
  for (const { source } of branches) {
    const latch = wiring.connections.soleDriver(source)?.instance;
    const own = latch && closing(latch);
    const clock = branches.find((branch) => branch.source === own?.source);
    if (latch && own && clock) return { latch, branches: [own, clock] };
  }
  return undefined;
}

/** Behind a clock gate the repair goes in front of it, so that the gate still works, and is tested. */
function sinkOf({ tied, control }: Stage, instance: Instance, throughGates: boolean): Sink | undefined {
  const first = branchOf(tied, instance);
  if (!first) return undefined;
  let sink: Sink = { instance, source: first.source, inverted: first.inverted, branches: [first], gates: [] };
  for (let gate = gateBefore(tied, sink.source); throughGates && gate; gate = gateBefore(tied, sink.source)) {
    const { latch, branches } = gate;
    if (sink.gates.includes(latch) || control.opening(latch).opens !== 'any') break;
    const [{ source, inverted }] = branches;
    sink = { instance, source, inverted, branches, gates: [...sink.gates, latch] };
  }
  return sink;
}

function findSinks(bench: Workbench, stage: Stage, throughGates: boolean): Sink[][] {
  const { control } = stage;
  const sinks = [...bench.candidates(stage)].flatMap(([, instance]) => {
    const { storage } = instance.cell;
    const isLost =
      storage?.kind === 'latch'
        ? throughGates && control.opening(instance).opens === 'any'
        : storage && lossOfControl({ clock: control.of(instance, storage.clock) });
    return (isLost && sinkOf(stage, instance, throughGates)) || [];
  });
  // Latches need a clock only beside flip-flops, or as masters and slaves. Any others become transparent.
  const needsClock = (group: readonly Sink[]): boolean =>
    group.some(({ instance, inverted, gates }) => {
      return instance.cell.storage?.kind === 'flip-flop' || gates.length > 0 || inverted !== group[0].inverted;
    });
  return [...groupBy(sinks, ({ source }) => source).values()].filter(needsClock);
}

/** A macro on the same clock moves behind the multiplexer too, and so keeps its skew against the flip-flops. */
function macroBranches(bench: Workbench, stage: Stage, source: number): Branch[] {
  const macros = [...bench.candidates(stage)].filter(([, instance]) => isMacro(instance));
  const isClock = stage.tied.valueOf(source) === 'X';
  return (isClock ? macros : []).flatMap(([, instance]) =>
    instance.inputs
      .map((net, index) =>
        traceBranch(stage.tied, { instance, pin: instance.cell.inputs[index], net, inverted: false }),
      )
      .filter((branch) => branch.source === source),
  );
}

function repairSource(bench: Workbench, stage: Stage, data: ReadonlySet<number>, group: readonly Sink[]): void {
  const { editor, ports } = bench;
  const [{ source }] = group;
  bench.edit((mode) => {
    const port = chooseTestClock(bench, stage, [source]);
    const gated = group.filter(({ gates }) => gates.length > 0);
    const voters = gated.length > 0 ? gated : group;
    const inverts = 2 * voters.filter(({ inverted }) => inverted).length > voters.length;
    const clock = inverts ? editor.inverse(ports.read(port)) : ports.read(port);
    const net = editor.mux(`${editor.nameOf(source).replace(/^1'b/, 'tie')}_test_clock`, mode, source, clock);
    const branches = [...group.flatMap((sink) => sink.branches), ...macroBranches(bench, stage, source)];
    keepDataReaders(editor, stage.tied, data, branches);
    moveBranches(editor, stage.tied, branches, net);
    bench.clockMultiplexers.push(net);
    bench.bypassed.push(source);
    const gates = new Set(group.flatMap((sink) => sink.gates));
    const served = group.filter(({ instance }) => !gates.has(instance)).length;
    return { kind: 'clock', name: editor.nameOf(source), pin: editor.nameOf(port), inverted: inverts, served };
  });
}

/** Gives each clock that no pin controls one multiplexer, at its source. */
export function repairClocks(bench: Workbench): void {
  if (bench.circuit.design.implicitClock !== undefined) return;
  // A gate may turn out to spoil even a good clock, and the second round then bypasses it.
  for (const throughGates of [true, false]) {
    const { stage } = bench;
    const groups = findSinks(bench, stage, throughGates);
    const data = groups.length > 0 ? dataNets(stage.tied) : new Set<number>();
    for (const group of groups) repairSource(bench, stage, data, group);
  }
}
