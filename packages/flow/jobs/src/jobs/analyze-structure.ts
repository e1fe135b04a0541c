import { analyzeMachine } from '@analysis/structure';
import { Budget } from '@core/diagnostics/internal';
import type { StateMachine } from '@core/fsm';
import type { ReportDetails } from '@flow/report';
import { describeAccess, writeStructurePage } from '@flow/report/internal';
import { checkFolder, finishAnalysis } from '../analysis.js';
import type { Job, JobResult } from '../command.js';
import type { structureOptions } from '../definitions/analyze-structure.js';
import { describeKernel } from '../describe-kernel.js';
import { describeThruClass } from '../describe-thru.js';
import { chooseScan, workingKernel } from '../scan-choice.js';
import { loadSubject } from '../subject.js';

const LOOPS = 'Add --scan acyclic for the fewest flip-flops that break every loop, or --scan balanced.';
const THRU = 'Or run tauforge dft thru, which tests the design through thru trees and without scan.';

function describeTable(machine: StateMachine): ReportDetails['stateTable'] {
  const { synchronizing: found, ...figures } = analyzeMachine(machine);
  const synchronizing = found.status === 'found' ? { ...found, state: machine.states[found.state] } : found;
  return { states: machine.states.length, ...figures, synchronizing };
}

export async function run(job: Job<typeof structureOptions>): Promise<JobResult> {
  const { options, host } = job;
  const budget = new Budget({ timeLimit: options['time-limit'], signal: host.signal });
  const subject = await loadSubject(job, options['scan-enable']);
  const { circuit, trace } = subject;
  await checkFolder(job);

  const { scan = trace.protocol.chains.length > 0 ? 'existing' : 'none' } = options;
  const { scanned, selection, stopped } = await chooseScan(job, subject, scan, budget.remaining);
  const structure = describeKernel(workingKernel(subject, scanned), circuit);
  const hasOpenLoops = structure.class === 'cyclic' && scanned.length === 0;
  // The formats without a clock port hold no RTL, which saves reading them again.
  const thruClass = hasOpenLoops && !circuit.design.implicitClock ? await describeThruClass(job) : undefined;
  const details = {
    ...describeAccess(circuit, trace.protocol),
    selection,
    structure,
    thruClass,
    stateTable: subject.machine && describeTable(subject.machine.machine),
    hints: structure.class === 'cyclic' ? [LOOPS, ...(thruClass ? [THRU] : [])] : undefined,
  };
  return finishAnalysis(job, subject, { stopped, details }, writeStructurePage);
}
