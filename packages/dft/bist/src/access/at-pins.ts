// The chip whose self-test is started and read at pins of its own.
import { generate, type TestModel } from '@dft/model';
import { idleModel, runningModel, type BuiltSelfTest } from '../build.js';
import type { ResolvedOptions } from '../options.js';
import { sequenceAtPins } from '../sequence.js';
import { Chip } from '../simulation/chip.js';
import type { ReachedChip, SelfTestAccess } from './access.js';

function complete(built: BuiltSelfTest): ReachedChip {
  const [model, { logic, plan, hardware }] = [runningModel(built), built];
  return { model, chip: new Chip(model.circuit, plan, hardware, sequenceAtPins(model.circuit, plan, logic)) };
}

export function atPins(logic: TestModel, options: ResolvedOptions): SelfTestAccess {
  return { logic, options, complete, generate: (built, given) => generate(idleModel(built), given) };
}
