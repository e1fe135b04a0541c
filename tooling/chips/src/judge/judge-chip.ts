import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Chip } from '../chips/chip.js';
import { commandLine, FAULT_MODELS, readChip, runProduct, sourceFiles, type Files } from '../chips/run-product.js';
import type { Counts } from './check.js';
import { writeFiles } from './icarus.js';
import { addCounts, judgeRun, messageOf } from './judge-run.js';

export interface ChipJudgement {
  /** Each begins with its fault model. */
  readonly complaints: readonly string[];
  readonly runs: number;
  readonly counts: Counts;
}

/**
 * Runs Tauforge on a chip for both fault models, and judges each run. With `keep`, a run that draws a complaint is written
 * to `<keep>/<seed>-<fault model>`, with its source and the judge's simulations.
 */
export async function judgeChip(chip: Chip, keep?: string): Promise<ChipJudgement> {
  const reading = readChip(chip);
  const [all, counts]: [string[], Counts[]] = [[], []];
  const compared = new Set<string>();
  for (const faults of FAULT_MODELS.slice(0, (chip.options.jtag ?? chip.options.selfTest) ? 1 : undefined)) {
    let files: Files = {};
    let complaints: readonly string[];
    try {
      files = await runProduct(chip, await reading, faults);
      const judgement = await judgeRun(chip, files, { comparesSource: !compared.has(files['design.v']) });
      compared.add(files['design.v']);
      counts.push(judgement.counts);
      complaints = judgement.complaints;
      if (complaints.length > 0) files = { ...files, ...judgement.files };
    } catch (error) {
      complaints = [`no run: ${messageOf(error)}`];
      if (error instanceof Error) files = { 'error.txt': `${error.stack ?? ''}\n` };
    }
    all.push(...complaints.map((complaint) => `${faults}: ${complaint}`));
    if (keep === undefined) continue;
    const folder = join(keep, `${chip.seed}-${faults}`);
    await rm(folder, { recursive: true, force: true });
    const notes = [commandLine(chip, faults), ...complaints, ''].join('\n');
    if (complaints.length > 0) await writeFiles(folder, { ...sourceFiles(chip), ...files, 'complaints.txt': notes });
  }
  return { complaints: all, runs: counts.length, counts: addCounts(counts) };
}
