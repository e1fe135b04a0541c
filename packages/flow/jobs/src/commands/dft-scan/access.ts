// The options of `--access jtag`.
import { quote, usageError } from '@core/diagnostics';
import type { JtagOptions } from '@dft/jtag';
import type { Job } from '../../framework/command.js';
import { splitPins } from '../../shared/repairs.js';
import type { scanOptions } from './command.js';

type ScanJob = Job<typeof scanOptions>;

const FOR_PINS = [
  'scan-in',
  'scan-out',
  'scan-enable',
  'scan-clock',
  'enhanced',
  'enhanced-list',
  'write-model',
] as const;

export function portOptions({
  options,
}: Job<Pick<typeof scanOptions, 'jtag-pins' | 'idcode'>>): Pick<JtagOptions, 'pins' | 'idcode'> {
  const { 'jtag-pins': given, idcode } = options;
  const names = splitPins(given);
  if (given !== undefined && names?.length !== 5)
    throw usageError(
      `--jtag-pins cannot be ${quote(given)}`,
      'Give five names with commas: those of TCK, TMS, TDI, TDO and TRST.',
    );
  if (idcode !== undefined && !/^(0x)?[\da-f]{1,8}$/i.test(idcode))
    throw usageError(`--idcode cannot be ${quote(idcode)}`, 'Give up to eight hexadecimal digits, such as 0x1000563d.');
  return {
    pins: names && { tck: names[0], tms: names[1], tdi: names[2], tdo: names[3], trst: names[4] },
    idcode: idcode === undefined ? undefined : parseInt(idcode, 16),
  };
}

/** Refuses the options that do not go with the access, before anything is read. */
export function checkAccess(job: ScanJob): void {
  const { options } = job;
  if (options.access !== 'jtag') {
    const stray = (['jtag-pins', 'idcode'] as const).find((name) => options[name] !== undefined);
    if (stray) throw usageError(`--${stray} is for a JTAG port`, 'Leave it out, or pass --access jtag.');
    return;
  }
  const stray =
    (options.chains ?? 1) > 1 && options.channels === undefined ? 'chains' : FOR_PINS.find((name) => options[name]);
  if (stray)
    throw usageError(
      `--${stray} does not go with --access jtag`,
      'Leave it out: the port has one chain, and makes its clocks and its enable.',
    );
  portOptions(job);
}
