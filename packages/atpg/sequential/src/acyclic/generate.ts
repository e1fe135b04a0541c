import { classifyKernel, type SequentialKernel } from '@analysis/structure';
import { identifyDontCares, solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { findImpossible } from '@atpg/stuck-at/internal';
import { Budget, Random, type StopReason } from '@core/execution';
import {
  collapseFaults,
  FaultStatus,
  listStuckAtFaults,
  packTargets,
  singleFaultTargets,
  type StuckAt,
} from '@core/faults';
import { GateType, withSources } from '@core/netlist';
import { testerCycles, type TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { modelsFor } from './choose-model.js';
import { compact, type Compaction } from './compact.js';
import { modelFaults, NO_COPY, UNMODELLED, type Model, type ModelKind } from './model.js';
import { saveShifts, toTestSet } from './test-set.js';

export interface AcyclicOptions extends EngineOptions {
  /** The stuck-at faults to test. Default: all of them. */
  readonly faults?: Int32Array;
  /** Default: whichever applies and gives the shorter sequence. */
  readonly model?: ModelKind;
  /** Default `overlap`. */
  readonly compaction?: Compaction;
}

export interface AcyclicDetails {
  readonly model: ModelKind;
  readonly modelGates: number;
  /** The cycles that one pattern takes. */
  readonly span: number;
  /** The engine's patterns for the model, and their cycles when each has a span of its own. */
  readonly patterns: number;
  readonly uncompactedLength: number;
  /** How many patterns a template holds, and in how many cycles. */
  readonly template: { readonly patterns: number; readonly effectiveLength: number };
  /** The method that gave the sequence: the one asked for, or a simpler one that did as well. */
  readonly compaction: Compaction;
  /** The cycles of the sequence, without shifting. */
  readonly length: number;
}

export interface AcyclicResult {
  /** One sequence, or with holds one for each model, with responses. The scan columns are the scanned flip-flops. */
  readonly tests: TestSet;
  /** 1 for each fault that no sequence detects while the held inputs keep their values. With holds, few are proved so. */
  readonly impossible: Uint8Array;
  /** 1 for each fault that undoes a held input and so opens a cut path. The model can neither test it nor prove anything. */
  readonly unmodelled: Uint8Array;
  readonly stopped?: StopReason;
  readonly details: AcyclicDetails;
}

/** In a model of at most so many times the circuit's size, few faults have several copies. */
const FEW_COPIES = 1.25;

/** The faults that change nothing in any one cycle. That is far quicker to prove there than in all their copies at once. */
async function findIdle({ netlist, constants }: SequentialKernel, options: AcyclicOptions): Promise<Set<StuckAt>> {
  const { representatives } = collapseFaults(netlist, options.faults ?? listStuckAtFaults(netlist));
  const held = [...netlist.inputs].filter((net) => constants[net] >= 0);
  const cycle = withSources(
    netlist,
    new Map(held.map((net) => [net, constants[net] === 1 ? GateType.One : GateType.Zero])),
  );
  const impossible = await findImpossible(cycle, singleFaultTargets(representatives), options);
  return new Set(representatives.filter((_, index) => impossible[index] === 1));
}

async function generateWith(
  kernel: SequentialKernel,
  model: Model,
  idle: ReadonlySet<StuckAt>,
  options: AcyclicOptions,
): Promise<AcyclicResult> {
  const budget = new Budget(options);
  const { faults = listStuckAtFaults(kernel.netlist), compaction = 'overlap' } = options;
  const { sites, targetOf } = modelFaults(kernel, model, faults, idle);
  const targets = packTargets(sites.map((own) => ({ sites: own })));
  const solution = await solveTargets(model.netlist, targets, { ...options, ...budget.remaining });
  const inputCount = kernel.netlist.inputs.length;
  const shifts = model.width > inputCount;
  // A cycle in which a pattern needs no scanned value needs no shift.
  const patterns =
    shifts && model.span > 1 && (await budget.proceed())
      ? identifyDontCares(model.netlist, targets, solution.vectors)
      : solution.vectors;
  const random = new Random(options.seed);
  const compacted = await compact(
    { model, inputCount, targets, solution, patterns, random, budget },
    compaction,
    options.effort,
  );

  const met = faults.filter((_, index) => solution.status[targetOf[index]] === FaultStatus.Detected);
  const whole = toTestSet(kernel, compacted.rows);
  const tests =
    (shifts || compaction === 'overlap') && (await budget.proceed())
      ? await saveShifts(kernel, whole, met, budget)
      : whole;
  return {
    tests,
    impossible: Uint8Array.from(targetOf, (target) =>
      Number(target === NO_COPY || solution.status[target] === FaultStatus.Untestable),
    ),
    unmodelled: Uint8Array.from(targetOf, (target) => Number(target === UNMODELLED)),
    stopped: solution.stopped ?? budget.stopped,
    details: {
      model: model.kind,
      modelGates: model.netlist.gateCount,
      span: model.span,
      patterns: patterns.length,
      uncompactedLength: patterns.length * model.span,
      template: { patterns: compacted.template.skews.length, effectiveLength: compacted.template.effectiveLength },
      compaction: compacted.method,
      length: tests.tests[0]?.length ?? 0,
    },
  };
}

/** Where registers hold, a model takes the faults that the shorter ones have left, and only an idle fault has a proof. */
async function generateWithHolds(
  kernel: SequentialKernel,
  [first, ...longer]: readonly (() => Model)[],
  idle: ReadonlySet<StuckAt>,
  options: AcyclicOptions,
): Promise<AcyclicResult> {
  const budget = new Budget(options);
  const { netlist } = kernel;
  const { faults = listStuckAtFaults(netlist) } = options;
  const { representatives, classOf } = collapseFaults(netlist, faults);
  let result = await generateWith(kernel, first(), idle, options);
  const { unmodelled } = result;
  let open = faults.filter((_, index) => !idle.has(representatives[classOf[index]]) && unmodelled[index] === 0);
  let last = result.tests;
  for (const model of longer) {
    if (result.stopped) break;
    const { test } = (await gradeTests(netlist, last, { faults: open })).faults;
    open = open.filter((_, index) => test[index] < 0);
    if (open.length === 0) break;
    const { tests, stopped, details } = await generateWith(kernel, model(), idle, {
      ...options,
      ...budget.remaining,
      faults: open,
    });
    const [patterns, uncompactedLength, length] = (['patterns', 'uncompactedLength', 'length'] as const).map(
      (figure) => result.details[figure] + details[figure],
    );
    const joined = { ...tests, tests: [...result.tests.tests, ...tests.tests] };
    result = { ...result, tests: joined, stopped, details: { ...result.details, patterns, uncompactedLength, length } };
    last = tests;
  }
  return { ...result, impossible: Uint8Array.from(classOf, (own) => Number(idle.has(representatives[own]))) };
}

/**
 * A complete stuck-at test sequence for a kernel without loops, from the engine's patterns for a combinational model. A
 * kernel of `withHolds` may have holds, but some faults can then be left without a test or a proof.
 */
export async function generateAcyclicTests(
  kernel: SequentialKernel,
  options: AcyclicOptions = {},
): Promise<AcyclicResult> {
  const budget = new Budget(options);
  const models = modelsFor(kernel, options.model);
  const [first, second] = [models[0], models.at(1)];
  if (classifyKernel(kernel).holds)
    return generateWithHolds(kernel, models, await findIdle(kernel, options), { ...options, ...budget.remaining });
  const model = first();
  const hasCopies = second !== undefined || model.netlist.size > FEW_COPIES * kernel.netlist.size;
  const idle = hasCopies ? await findIdle(kernel, options) : new Set<StuckAt>();
  const result = await generateWith(kernel, model, idle, { ...options, ...budget.remaining });
  if (!second || result.stopped) return result;
  const other = await generateWith(kernel, second(), idle, { ...options, ...budget.remaining });
  if (other.stopped) return { ...result, stopped: other.stopped };
  return testerCycles(other.tests) < testerCycles(result.tests) ? other : result;
}
