// Fault simulation in parts. Each part has some of the faults and all of the tests.
import type { Workers } from '@core/execution';
import { runTasks, type Service } from '@core/execution/internal';
import type { LineFaultModel } from '@core/faults';
import { netlistOfShape, shapeOf, type NetlistShape } from '@core/netlist/internal';
import type { TestSet } from '@core/patterns';
import { Columns } from './columns.js';
import { gradeSequences } from './fault-parallel.js';
import { Grading } from './grading.js';
import { gradeRandomVectors, gradeSingleCycleTests, type RandomVectors } from './pattern-parallel.js';
import { gradeFastSequences, gradeLaunches } from './transitions.js';

type Stimuli = TestSet | RandomVectors;

interface Setup {
  readonly shape: NetlistShape;
  readonly model: LineFaultModel;
  readonly stimuli: Stimuli;
}

/** Roughly the nets that a second simulates, with a test in each lane and with a fault in each. */
const [PARALLEL_RATE, SERIAL_RATE] = [2e9, 1e7];
/** Neighbouring faults share most of their work, so they are dealt out in runs. */
const RUN = 256;
/** The threads of a machine hold at most so many nets together, unless they are only two. */
const MOST_NETS = 4_000_000;

async function gradeHere(grading: Grading, stimuli: Stimuli): Promise<void> {
  if (!('tests' in stimuli)) return gradeRandomVectors(grading, stimuli);
  const columns = new Columns(grading.netlist, stimuli);
  const steps =
    grading.model === 'transition' ? [gradeLaunches, gradeFastSequences] : [gradeSingleCycleTests, gradeSequences];
  for (const step of steps) await step(grading, stimuli, columns);
}

/** For each of the faults in a request, the first test that detects it and the cycle, or −1. */
export const gradingService: Service<Setup, Int32Array, Record<'test' | 'cycle', Int32Array>> = {
  name: 'grading',
  start({ shape, model, stimuli }) {
    const netlist = netlistOfShape(shape);
    return async (faults, budget) => {
      const grading = new Grading(netlist, { ...budget.remaining, model, faults });
      await gradeHere(grading, stimuli);
      const { test, cycle = test } = grading.verdicts();
      return { test, cycle };
    };
  },
};

function secondsFor({ netlist }: Grading, stimuli: Stimuli): number {
  if (!('tests' in stimuli)) return (netlist.size * stimuli.count) / PARALLEL_RATE;
  return stimuli.tests.reduce(
    (sum, { length }) => sum + (netlist.size * length) / (length > 2 ? SERIAL_RATE : PARALLEL_RATE),
    0,
  );
}

/** Grades with the workers if there are any, and if the work is worth it. */
export async function grade(grading: Grading, stimuli: Stimuli, workers?: Workers): Promise<void> {
  const { netlist, model, representatives, budget } = grading;
  if (!workers || secondsFor(grading, stimuli) < workers.leastSeconds) return gradeHere(grading, stimuli);
  const most = Math.max(2, Math.floor(MOST_NETS / netlist.size));
  const count = Math.min(workers.count, Math.ceil(representatives.length / RUN));
  const indices = representatives.map((_, index) => index);
  const parts = Array.from({ length: count }, (_, part) =>
    indices.filter((index) => Math.floor(index / RUN) % count === part),
  );
  const numbered = (names: readonly string[]): string[] => names.map((name) => String(netlist.find(name)));
  const nameless =
    'tests' in stimuli
      ? {
          ...stimuli,
          inputs: numbered(stimuli.inputs),
          outputs: numbered(stimuli.outputs),
          scan: numbered(stimuli.scan),
        }
      : stimuli;
  const session = workers.open(gradingService, { shape: shapeOf(netlist), model, stimuli: nameless }, most);
  try {
    const requests = parts.map((part) => part.map((index) => representatives[index]));
    const replies = (await grading.proceed(0)) ? await runTasks(session, requests, budget) : [];
    replies.forEach((reply, part) =>
      reply?.test.forEach((test, at) => test >= 0 && grading.detect(parts[part][at], test, reply.cycle[at])),
    );
  } finally {
    session.close();
  }
}
