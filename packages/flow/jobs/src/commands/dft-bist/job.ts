import { usageError } from '@core/diagnostics';
import { applySelfTest, applyTopUp } from '@dft/bist';
import { readPlacement } from '@io/netlist';
import type { Job } from '../../framework/command.js';
import { readSource } from '../../shared/input.js';
import { excludedBy, loadRepaired } from '../../shared/repairs.js';
import { methodJob } from '../../shared/test-run.js';
import { portOptions } from '../dft-scan/access.js';
import type { bistOptions } from './command.js';

type BistJob = Job<typeof bistOptions>;

const FOR_PINS = ['bist-start', 'bist-done', 'bist-pass', 'scan-in', 'scan-out', 'scan-enable'] as const;

function check(job: BistJob): void {
  const { options } = job;
  const isJtag = options.access === 'jtag';
  const stray = (isJtag ? FOR_PINS : (['jtag-pins', 'idcode'] as const)).find((name) => options[name] !== undefined);
  if (stray && isJtag)
    throw usageError(`--${stray} does not go with --access jtag`, 'Leave it out: the port needs no other pin.');
  if (stray) throw usageError(`--${stray} is for a JTAG port`, 'Leave it out, or pass --access jtag.');
  const list = FOR_PINS.find((name) => options[name]?.includes(','));
  if (list) throw usageError(`--${list} takes one pin here`, 'Give one name, without commas.');
  portOptions(job);
}

export const { run, apply } = methodJob<BistJob>(
  async (model, shared, job) => {
    const { host, options } = job;
    const placed = options.placement === undefined ? undefined : await readSource(host, options.placement);
    const target = options['target-coverage'];
    return (options['top-up'] ? applyTopUp : applySelfTest)(model, {
      ...shared,
      patterns: options.patterns,
      points: options.points,
      targetCoverage: target === undefined ? undefined : target / 100,
      select: options.select,
      chains: options.chains,
      pins: { start: options['bist-start'], done: options['bist-done'], pass: options['bist-pass'] },
      jtag: options.access === 'jtag' ? portOptions(job) : undefined,
      enable: options['scan-enable'],
      input: options['scan-in'],
      output: options['scan-out'],
      testMode: options['test-mode'],
      exclude: await excludedBy(job, model),
      placement: placed && readPlacement(placed.text, placed.file),
    });
  },
  { check, load: loadRepaired },
);
