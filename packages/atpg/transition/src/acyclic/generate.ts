import { classifyKernel, kernelOf, type SequentialKernel } from '@analysis/structure';
import { holdExpansionModel, holdSpans, scannedFlipFlops, timeExpansionModel } from '@atpg/sequential/internal';
import { identifyDontCares, solveTargets, type GenerateResult } from '@atpg/stuck-at';
import { InputError, quote } from '@core/diagnostics';
import { Budget, Random } from '@core/execution';
import { collapseFaults, FaultReason, FaultStatus, listStuckAtFaults, type StuckAt } from '@core/faults';
import { withDesignLimits } from '@core/netlist/internal';
import { accessOf, type Test, type TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { explainImpossible } from '../explain.js';
import type { TransitionOptions } from '../options.js';
import { judge } from '../verdicts.js';
import { applyAssignments, type Assignment } from './application.js';
import { pairsFromStuckAtTests } from './fault-dropping.js';
import { FAST, frameModel } from './frame-model.js';
import { decideLastFaults } from './last-faults.js';
import { checkKernelLaunch, heldInputs } from './launch.js';
import { proveUnheld, screenFaults } from './proofs.js';
import { pruneTests } from './prune.js';

/** A pair made from a stuck-at pattern must detect this share of the faults. The engine packs the rest into fewer tests. */
const LEAST_SHARE_OF_A_PAIR = 1 / 32;

export interface AcyclicTransitionDetails {
  readonly model: 'double-time-expansion' | 'broadside';
  /** The frames of the time-expansion model: the kernel's sequential depth, plus one. */
  readonly frames: number;
  /** The frames that needed a search, and the gates of the largest of their models. */
  readonly models: number;
  readonly modelGates: number;
  /** The classes of faults that tests made from stuck-at patterns detected, before any such search. */
  readonly droppedByStuckAtTests: number;
}

function checkApplies(kernel: SequentialKernel, options: TransitionOptions): void {
  const { structure, witnesses } = classifyKernel(kernel);
  if (structure === 'cyclic') {
    const name = quote(kernel.netlist.names[witnesses['internally-balanced']?.paths[0].nets[0] ?? 0]);
    throw new InputError({
      code: 'not-applicable',
      message: `transition tests need a kernel without loops, but one passes through ${name}`,
      remedy: 'Scan a flip-flop of every loop, as --scan acyclic does.',
    });
  }
  checkKernelLaunch(kernel, options);
}

/**
 * A complete set of transition tests for a kernel without loops, under no scan or partial scan. Each test is slow but for
 * one cycle. The kernel decides which flip-flops are scanned, and one of `withHolds` may have holds.
 */
export async function generateAcyclicTransitionTests(
  given: SequentialKernel,
  request: TransitionOptions = {},
): Promise<GenerateResult & { readonly details: AcyclicTransitionDetails }> {
  const options = withDesignLimits(given.netlist, request);
  const budget = new Budget(options);
  const random = new Random(options.seed);
  const { netlist } = given;
  const { faults = listStuckAtFaults(netlist) } = options;
  const scanned = scannedFlipFlops(given);
  const held = heldInputs(given, options);
  const kernel = { ...kernelOf(netlist, { scanned, held }), holds: given.holds };
  checkApplies(kernel, options);
  const isBroadside = scanned.length > 0 && options.launch !== 'enhanced';
  const launch = scanned.length > 0 ? options.launch : 'broadside';
  const remaining = (): TransitionOptions => ({ ...options, launch, scanned, ...budget.remaining });

  const classes = collapseFaults(netlist, faults, 'transition');
  const screened = await screenFaults(kernel, classes.representatives, remaining());
  const open = new Set(screened);
  const found: Test[] = [];
  const drop = async (assignments: readonly Assignment[], leastGain = 1): Promise<void> => {
    const set = applyAssignments(kernel, assignments, remaining(), random);
    const tried = Int32Array.from(open);
    const { test } = (await gradeTests(netlist, set, { model: 'transition', faults: tried })).faults;
    const gains = set.tests.map((): StuckAt[] => []);
    tried.forEach((fault, index) => test[index] < 0 || gains[test[index]].push(fault));
    gains.forEach((gain, index) => {
      if (gain.length < leastGain) return;
      found.push(set.tests[index]);
      for (const fault of gain) open.delete(fault);
    });
  };

  const spans = holdSpans(kernel);
  const expansion = spans ? holdExpansionModel(kernel, spans[0]) : timeExpansionModel(kernel);
  // Late frames first: their tests set up the most state, and so detect the most faults of other frames by chance.
  const frames = Array.from({ length: expansion.span }, (_, index) => expansion.span - 1 - index);
  if (!isBroadside && !spans) {
    const pairsFor = await pairsFromStuckAtTests(expansion, open, remaining());
    const leastGain = Math.ceil(LEAST_SHARE_OF_A_PAIR * open.size);
    for (const frame of frames) if (open.size > 0 && (await budget.proceed())) await drop(pairsFor(frame), leastGain);
  }
  const droppedByStuckAtTests = screened.size - open.size;

  const sizes: number[] = [];
  const undecided = new Set<StuckAt>();
  // With holds, the frames are tried again with more cycles before the launch.
  const rounds = (spans ?? [Infinity]).flatMap((span) => frames.map((frame) => [frame, FAST - span]));
  for (const [frame, start] of rounds) {
    if (!(await budget.proceed())) {
      for (const fault of open) undecided.add(fault);
      break;
    }
    const model = frameModel(kernel, expansion, frame, open, remaining(), start);
    if (!model) continue;
    const { netlist: circuit, inputs: moments, times } = model.unrolled;
    sizes.push(circuit.gateCount);
    const { vectors, status, stopped } = await solveTargets(circuit, model.targets, remaining());
    model.faults.forEach((fault, index) => status[index] === FaultStatus.Untestable || undecided.add(fault));
    const cubes = scanned.length > 0 && !stopped ? identifyDontCares(circuit, model.targets, vectors) : vectors;
    await drop(cubes.map((values) => ({ first: times[0], last: times.at(-1) ?? FAST, moments, values })));
  }

  const last = spans ? await decideLastFaults(kernel, open, drop, remaining()) : undefined;
  const isImpossible = (fault: StuckAt): boolean =>
    last ? last.get(fault) === FaultReason.SequentiallyRedundant : !undecided.has(fault);

  const detected = Int32Array.from(screened).filter((fault) => !open.has(fault));
  const lost = classes.representatives.filter(
    (fault) => !screened.has(fault) || (open.has(fault) && isImpossible(fault)),
  );
  const explained = await explainImpossible(netlist, lost, { ...remaining(), constraints: held }, proveUnheld);
  const reasonOf = new Map(
    Array.from(lost, (fault, index) => {
      const neededFrames = explained[index] === FaultReason.NoLaunch && screened.has(fault);
      return [fault, neededFrames ? FaultReason.SequentiallyRedundant : explained[index]];
    }),
  );
  const reasons = Uint8Array.from(
    classes.representatives,
    (fault) => reasonOf.get(fault) ?? (open.has(fault) ? last?.get(fault) : undefined) ?? FaultReason.None,
  );

  let tests: TestSet = { ...accessOf(netlist, scanned), tests: found };
  for (let pass = options.effort === 'fast' ? 1 : 2; pass > 0 && (await budget.proceed()); pass--)
    tests = await pruneTests(netlist, tests, detected);
  await budget.proceed();
  return {
    ...(await judge(netlist, faults, {
      tests,
      classes,
      reasons,
      abortLimit: options.abortLimit,
      stopped: budget.stopped,
    })),
    details: {
      model: isBroadside ? 'broadside' : 'double-time-expansion',
      frames: frames.length,
      models: sizes.length,
      modelGates: Math.max(0, ...sizes),
      droppedByStuckAtTests,
    },
  };
}
