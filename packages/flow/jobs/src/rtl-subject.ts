import { InputError } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import type { Rtl } from '@core/rtl';
import type { Job } from './command.js';
import type { circuitOptions, recovering } from './options.js';
import { loadSubject, type Subject } from './subject.js';

type RtlJob = Job<typeof circuitOptions & typeof recovering>;

/** A subject whose circuit was synthesized module by module. */
export interface RtlSubject extends Subject {
  readonly rtl: Rtl;
}

/** Throws an `InputError` with the code `not-applicable` for a design that is gates already. */
export async function loadRtlSubject(job: RtlJob): Promise<RtlSubject> {
  const { rtl, ...subject } = await loadSubject(job, undefined, { stateRegisters: job.options['state-register'] });
  if (rtl) return { ...subject, rtl };
  throw new InputError({
    code: 'not-applicable',
    message: `${quote(job.design[0])} is not RTL, so it has no registers, multiplexers and operators to work on`,
    remedy: 'Give the behavioural Verilog or VHDL that it was made from.',
  });
}

/** The other methods of `compare` work on gates in which the modules are no longer apart, so the design is then read again. */
export async function withRtl(job: RtlJob, { rtl, ...subject }: Subject): Promise<RtlSubject> {
  return rtl ? { ...subject, rtl } : loadRtlSubject(job);
}
