// The designs that random patterns must not be applied to.
import type { UnknownCause } from '@core/design';
import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { TestModel } from '@dft/model';

const OBSTACLES: Readonly<Partial<Record<UnknownCause, string>>> = {
  'uncontrolled-clock': 'no pin controls the clock',
  'uncontrolled-reset': 'no pin controls the set or reset',
  'tri-state-bus': 'random patterns would make drivers fight on the bus',
  'combinational-loop': 'random patterns may start an oscillation in the loop at',
};

/** The error for a design in which an unknown value cannot be kept from the signature. */
export function unfit({ circuit }: TestModel, why: string, location?: SourceLocation): InputError {
  const remedy =
    circuit.design.repaired === undefined
      ? 'Pass --fix.'
      : 'Take it off the list of --exclude, or hold an input that mends it with --constrain.';
  const message = `${circuit.design.name} cannot test itself: ${why}`;
  return new InputError({ code: 'not-applicable', message, remedy, location });
}

/** Any other unknown value is blocked at the flip-flops that would capture it. So is the state of an excluded one. */
export function checkRules(model: TestModel, exclude: readonly number[]): void {
  const { design, unknowns } = model.circuit;
  const excluded = new Set(exclude);
  for (const { cause, name, instance, harmless } of unknowns) {
    const obstacle = OBSTACLES[cause];
    const isOfCell = cause === 'uncontrolled-clock' || cause === 'uncontrolled-reset';
    if (obstacle === undefined || harmless || (isOfCell && excluded.has(instance ?? -1))) continue;
    const location = instance === undefined ? undefined : design.instances[instance].location;
    throw unfit(model, `${obstacle} ${isOfCell ? 'of ' : ''}${quote(name)}`, location);
  }
}
