import type { Design } from '@core/design';
import { portSpelling } from '@core/design/internal';

const NAMING_PINS = [
  'constrain',
  'supply',
  'clock',
  'reset',
  'fast-period',
  'test-mode',
  'test-clock',
  'scan-enable',
  'scan-clock',
  'scan-in',
  'scan-out',
  'bist-start',
  'bist-done',
  'bist-pass',
];

/** The job, with the ports in its options spelt as the design has them. */
export function withPortsOf<Own extends { readonly options: object }>(design: Design, job: Own): Own {
  if (!design.ignoresCase) return job;
  const spell = portSpelling(design);
  const respell = (value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/[^\s,=]+/g, spell) : Array.isArray(value) ? value.map(respell) : value;
  const options = Object.entries(job.options).map(([name, value]): [string, unknown] => [
    name,
    NAMING_PINS.includes(name) ? respell(value) : value,
  ]);
  return { ...job, options: Object.fromEntries(options) };
}
