import { analyzeMachine, buildRGraph, classifyBounded, describeKernel, describeThruClass } from '@analysis/structure';
import { InputError } from '@core/diagnostics';
import { collapseFaults, faultLine, FaultPart, stuckValue } from '@core/faults';
import type { StateMachine } from '@core/fsm';
import { rtlOf, workingInputs, workingKernel, type TestModel } from '@dft/model';
import type { ReportDetails } from '@flow/report';
import { describeAccess, writeStructurePage } from '@flow/report/internal';
import type { Job, JobResult } from '../../framework/command.js';
import { checkFolder, finishAnalysis } from '../../shared/analysis.js';
import { startBudget } from '../../shared/budget.js';
import { loadModel, loadRtl, withScanOption } from '../../shared/input.js';
import type { structureOptions } from './command.js';

const LOOPS = 'Add --scan acyclic for the fewest flip-flops that break every loop, or --scan balanced.';
const THRU = 'Or run tauforge dft thru, which tests the design through thru trees and without scan.';

function describeTable(machine: StateMachine): ReportDetails['stateTable'] {
  const { synchronizing: found, ...figures } = analyzeMachine(machine);
  const synchronizing = found.status === 'found' ? { ...found, state: machine.states[found.state] } : found;
  return { states: machine.states.length, ...figures, synchronizing };
}

/** The fault set is one fault of each class of the user's logic. */
function describeBounds(model: TestModel): ReportDetails['bounded'] {
  const { netlist, faults: list } = model.circuit;
  const own = list.faults.filter((_, index) => list.parts[index] === FaultPart.Logic);
  const faults = Array.from(collapseFaults(netlist, own).representatives, (fault) => ({
    line: faultLine(fault),
    value: stuckValue(fault),
  }));
  return classifyBounded(netlist, faults, { held: workingInputs(model) });
}

/** The design is read a second time, with its modules kept apart. There is nothing to say of one that is gates already. */
async function describeRtl(job: Job<typeof structureOptions>): Promise<ReportDetails['thruClass']> {
  try {
    // The host has had its warnings.
    const model = await loadRtl({ ...job, host: { ...job.host, onWarning: undefined } });
    return describeThruClass(await buildRGraph(rtlOf(model), model.circuit, workingInputs(model)));
  } catch (error) {
    if (error instanceof InputError && error.diagnostic.code === 'not-applicable') return undefined;
    throw error;
  }
}

export async function run(job: Job<typeof structureOptions>): Promise<JobResult> {
  const { options } = job;
  const budget = startBudget(job);
  const given = await loadModel(job);
  await checkFolder(job);
  const model = await withScanOption(job, given, 'none', { ...budget.remaining, effort: options.effort });
  const {
    circuit,
    access: { trace, scanned, selection, stopped },
    source: { table },
  } = model;
  const structure = describeKernel(workingKernel(model), circuit);
  const hasOpenLoops = structure.class === 'cyclic' && scanned.length === 0;
  // The formats without a clock port hold no RTL, which saves reading them again.
  const thruClass = hasOpenLoops && !circuit.design.implicitClock ? await describeRtl(job) : undefined;
  const details = {
    ...describeAccess(circuit, trace.protocol),
    selection,
    structure,
    thruClass,
    bounded: hasOpenLoops ? describeBounds(model) : undefined,
    stateTable: table && describeTable(table.machine),
    hints: structure.class === 'cyclic' ? [LOOPS, ...(thruClass ? [THRU] : [])] : undefined,
  };
  return finishAnalysis(job, model, { stopped, details }, writeStructurePage);
}
