import { InputError, quote } from '@core/diagnostics';
import type { Rtl } from '@core/rtl';
import type { Job } from './command.js';
import type { circuitOptions, recovering } from './options.js';
import { loadSubject, type Subject } from './subject.js';

/** A subject whose circuit was synthesized module by module. */
export interface RtlSubject extends Subject {
  readonly rtl: Rtl;
}

/** Throws an `InputError` with the code `not-applicable` for a design that is gates already. */
export async function loadRtlSubject(job: Job<typeof circuitOptions & typeof recovering>): Promise<RtlSubject> {
  const { rtl, ...subject } = await loadSubject(job, undefined, { state: job.options.state });
  if (rtl) return { ...subject, rtl };
  throw new InputError({
    code: 'not-applicable',
    message: `${quote(job.design[0])} is not RTL, so it has no registers, multiplexers and operators to work on`,
    remedy: 'Give the behavioural Verilog or VHDL that it was made from.',
  });
}
