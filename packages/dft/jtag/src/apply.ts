import { InputError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { addCompressedScan } from '@dft/compression';
import type { TestModel, TestRun } from '@dft/model';
import { selectAndAddScanChains } from '@dft/scan';
import { testThroughPort } from './chip-tests.js';
import { assembleChip, partForPort, type Parts } from './chip.js';
import type { JtagOptions } from './options.js';

async function build(model: TestModel, options: JtagOptions): Promise<Parts> {
  const parted = partForPort(model, options);
  const [{ logic, unused }, chain] = [parted, { ...options, ...parted.chain }];
  const scanned = options.codec
    ? addCompressedScan(logic, { ...chain, ...options.codec, channels: 1, compress: unused('scan_compress') })
    : await selectAndAddScanChains(logic, chain);
  return assembleChip(parted, scanned, options);
}

/**
 * The model with one scan chain behind an IEEE 1149.1 port. The pins that repairs have added become the port's business,
 * so the design gains only its five.
 */
export async function addJtagScan(model: TestModel, options: JtagOptions = {}): Promise<TestModel> {
  return (await build(model, options)).chip;
}

/**
 * Inserts that, and generates stuck-at tests which need no other pin. The logic is tested as if it had its own pins, those
 * tests are restated as scans of the port, and all verdicts come from simulating the whole chip.
 */
export async function applyJtagScan(model: TestModel, options: JtagOptions = {}): Promise<TestRun> {
  const budget = new Budget(options);
  if (options.faultModel && options.faultModel.name !== 'stuck-at') {
    const message = `${options.faultModel.name} tests need two pulses at the rated clock, which no JTAG adapter gives`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Leave out --fault, or --access jtag.' });
  }
  return testThroughPort(await build(model, options), { ...options, ...budget.remaining });
}
