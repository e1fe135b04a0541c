// What the controller methods share.
import type { RunOptions } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { Controller, ControllerOptions, ControllerResult } from '@dft/isg';
import type { Job } from './command.js';
import { chooseVerdicts } from './fault-choice.js';
import { warn } from './input.js';
import type { controllerOptions } from './options.js';
import { diagramOfController } from './state-diagram.js';
import { namedConstraints, unscannedProtocol, type Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

/** Yosys takes a second to start, and most controllers need no generator. */
async function optimize(netlist: Netlist): Promise<Netlist> {
  return (await import('@io/yosys')).optimizeNetlist(netlist);
}

export async function applyToController(
  job: Job<Omit<typeof controllerOptions, 'no-state-reduction' | 'fault'>>,
  subject: Subject,
  run: RunOptions,
  insert: (controller: Controller, options: ControllerOptions) => Promise<ControllerResult>,
): Promise<TestOutcome> {
  const { options } = job;
  const { design } = subject.circuit;
  const controller: Controller = {
    design,
    library: subject.library,
    resetState: options['reset-state'],
    constraints: namedConstraints(subject),
    clocks: options.clock,
  };
  const result = await chooseVerdicts(job, () =>
    insert(controller, {
      ...run,
      effort: options.effort,
      maxStates: options['max-states'],
      optimize,
    }),
  );
  warn(job.host, result.warnings);
  return {
    ...result,
    protocol: unscannedProtocol(result.circuit),
    diagram: diagramOfController(subject, result.states),
  };
}
