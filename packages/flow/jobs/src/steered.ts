// What `dft state-shiftable` and `dft counter-cycle` share.
import type { Design } from '@core/design';
import { InputError, type RunOptions } from '@core/diagnostics';
import { FaultPart, FaultStatus } from '@core/faults';
import type { StateMachine } from '@core/fsm';
import { generateSteeredTests, type RealizeOptions, type SteerableMachine } from '@dft/fsm-synthesis';
import { overheadOf } from '@dft/scan/internal';
import type { Job } from './command.js';
import { chooseVerdicts } from './fault-choice.js';
import type { nonScanOptions } from './options.js';
import { realizeMachine } from './readers/kiss.js';
import { unscannedProtocol, type Subject } from './subject.js';
import { tableOf } from './table-subject.js';
import type { TestOutcome } from './test-run.js';

type SteeredJob = Job<Omit<typeof nonScanOptions, 'fault'>>;

export function steerableTable(subject: Subject): StateMachine {
  const table = tableOf(subject);
  if (subject.constraints.size > 0) {
    throw new InputError({
      code: 'not-applicable',
      message: 'the tests steer the state through the inputs, so none can be held',
      remedy: 'Leave out --constrain.',
    });
  }
  return table;
}

export function realizing({ host, options }: SteeredJob, { library }: Subject): RealizeOptions {
  const synthesize = async (machine: StateMachine, codes: readonly string[]): Promise<Design> =>
    (await realizeMachine(host, machine, codes, options)).logic;
  return { seed: options.seed, library, synthesize };
}

/** The costs are those over the machine as `atpg` would synthesize it. */
export function steeredOutcome(
  { circuit: { design } }: Subject,
  { circuit, details }: SteerableMachine,
): Pick<TestOutcome, 'circuit' | 'protocol' | 'overhead' | 'details'> {
  return {
    circuit,
    protocol: unscannedProtocol(circuit),
    overhead: overheadOf(design, circuit.design),
    details: { steering: details },
  };
}

export async function testStuckAt(
  job: SteeredJob,
  subject: Subject,
  machine: SteerableMachine,
  run: RunOptions,
): Promise<TestOutcome> {
  const outcome = await chooseVerdicts(job, async () => ({
    ...steeredOutcome(subject, machine),
    ...(await generateSteeredTests(machine, { ...run, effort: job.options.effort })),
    list: machine.circuit.faults,
  }));
  const own = outcome.faults.status.filter((_, fault) => outcome.list.parts[fault] === FaultPart.Logic);
  const [detected, untestable] = [FaultStatus.Detected, FaultStatus.Untestable].map(
    (wanted) => own.filter((status: FaultStatus) => status === wanted).length,
  );
  return {
    ...outcome,
    details: { steering: { ...machine.details, logic: { total: own.length, detected, untestable } } },
  };
}
