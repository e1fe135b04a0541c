import { InputError, type Diagnostic } from './diagnostic.js';

/** A step that has no partial result was stopped, by the time limit or by the signal. The input is not at fault. */
export class StoppedError extends InputError {
  constructor(
    readonly stopped: 'time-limit' | 'interrupted',
    problem: Omit<Diagnostic, 'severity'>,
  ) {
    super(problem);
  }
}
