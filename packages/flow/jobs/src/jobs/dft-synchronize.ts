import { addReset } from '@core/design';
import type { RunOptions } from '@core/diagnostics';
import { Budget } from '@core/diagnostics/internal';
import { shortestTransfer, type StateMachine } from '@core/fsm';
import { encodeSynchronizable, type SynchronizableMachine } from '@dft/fsm-synthesis';
import { simulatePowerUp } from '@dft/fsm-synthesis/internal';
import { generateScanTests, insertScan } from '@dft/scan';
import { overheadOf } from '@dft/scan/internal';
import type { ReportDetails } from '@flow/report';
import type { Job, JobResult } from '../command.js';
import type { synchronizeOptions } from '../definitions/dft-synchronize.js';
import { chooseFaults } from '../fault-choice.js';
import { realizeMachine } from '../readers/kiss.js';
import { chainedFlipFlops, forSelection } from '../scan-choice.js';
import { examine, loadSubject, lower, type Subject } from '../subject.js';
import { tableOf } from '../table-subject.js';
import { runTests, type TestOutcome } from '../test-run.js';

type SynchronizeJob = Job<typeof synchronizeOptions>;
type Figures = NonNullable<ReportDetails['synchronize']>;

const STAYS_UNKNOWN =
  'Tests start from an unknown state, which this sequence does not clear. If coverage is low, keep the reset or raise --scan-bits.';

async function build(
  job: SynchronizeJob,
  { warnings }: Subject,
  { machine, codes, scanBits }: SynchronizableMachine,
): Promise<{ built: Subject; register: string[] }> {
  const { logic, library } = await realizeMachine(job.host, machine, codes, job.options);
  const plain = lower(job, job.options['no-reset'] ? logic : addReset(logic, codes[0], { library }));
  const nets = plain.registers.map(({ net }) => net);
  const chained = scanBits > 0 ? insertScan(plain, { library, scanned: nets.slice(0, scanBits) }) : undefined;
  return {
    built: examine(job, chained ? lower(job, chained.design) : plain, { library, warnings }, chained?.enable),
    register: nets.map((net) => plain.netlist.names[net]),
  };
}

function describe(table: StateMachine, encoded: SynchronizableMachine): Omit<Figures, 'powerUp' | 'hasReset'> {
  const { machine, codes, scanBits, steps, endState, overlappedLength, heuristicLength, lowerBound, chosen } = encoded;
  return {
    stateBits: codes[0].length,
    scanBits,
    codes: table.states.map((state, index) => ({ state, code: codes[index] })),
    steps,
    endState: table.states[endState],
    toResetState: shortestTransfer(machine, endState, 0),
    overlappedLength,
    heuristicLength,
    lowerBound,
    chosen,
  };
}

export async function apply(job: SynchronizeJob, subject: Subject, run: RunOptions): Promise<TestOutcome> {
  const budget = new Budget(run);
  const { options } = job;
  const table = tableOf(subject);
  const encoded = await encodeSynchronizable(table, {
    ...forSelection(run),
    stateBits: options['state-bits'],
    scanBits: options['scan-bits'],
    endState: options['end-state'],
    effort: options.effort,
  });
  const { built, register } = await build(job, subject, encoded);
  const { circuit, trace, constraints } = built;
  const powerUp = simulatePowerUp(encoded, { netlist: circuit.netlist, protocol: trace.protocol, register });

  const list = await chooseFaults(job, circuit);
  const { tests, faults, unknowns, stopped } = await generateScanTests(circuit, {
    ...budget.remaining,
    effort: options.effort,
    faults: list,
    scanned: chainedFlipFlops(built),
    constraints,
    trace,
  });
  const hasReset = !options['no-reset'];
  return {
    circuit,
    protocol: trace.protocol,
    list,
    tests,
    faults,
    unknowns,
    stopped: stopped ?? encoded.stopped,
    warnings: built.warnings.slice(subject.warnings.length),
    overhead: overheadOf(subject.circuit.design, circuit.design),
    details: {
      synchronize: { ...describe(table, encoded), hasReset, powerUp },
      hints: hasReset || powerUp.threeValued ? undefined : [STAYS_UNKNOWN],
    },
  };
}

export function run(job: SynchronizeJob): Promise<JobResult> {
  return runTests(job, apply, () => loadSubject(job));
}
