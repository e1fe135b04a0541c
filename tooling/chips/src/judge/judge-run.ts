import type { Chip } from '../chips/chip.js';
import type { Files } from '../chips/run-product.js';
import { NO_COUNTS, type Check, type Counts, type Findings } from './check.js';
import { detectionCheck } from './detections.js';
import { equivalenceCheck } from './equivalence.js';
import { simulate } from './icarus.js';
import { ownCellsCheck } from './own-cells.js';
import { readRun } from './run-files.js';
import { structureComplaints } from './structure.js';
import { untestableCheck } from './untestable.js';

export interface JudgeOptions {
  /** Whether to compare design.v with the source, which one run of each design.v is enough for. Default true. */
  readonly comparesSource?: boolean;
}

export interface Judgement {
  readonly complaints: readonly string[];
  readonly counts: Counts;
  /** What was simulated. Each Verilog file stands alone. */
  readonly files: Files;
}

export const messageOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).split('\n')[0];

export function addCounts(all: readonly (Partial<Counts> | undefined)[]): Counts {
  const sum = (key: string): number => all.reduce((total, counts) => total + (counts?.[key as keyof Counts] ?? 0), 0);
  return Object.fromEntries(Object.keys(NO_COUNTS).map((key) => [key, sum(key)])) as Counts;
}

async function perform(check: Check): Promise<Findings> {
  try {
    return check.read(await simulate(`${check.name}.v`, check.files));
  } catch (error) {
    return { complaints: [`cannot judge ${check.name}: ${messageOf(error)}`] };
  }
}

/**
 * Holds the files of a run of stuck-at or transition tests against Icarus Verilog. The chip's cells must be those of
 * `LIBERTY`. Whatever keeps a check from running is a complaint too.
 */
export async function judgeRun(
  chip: Chip,
  files: Files,
  { comparesSource = true }: JudgeOptions = {},
): Promise<Judgement> {
  const findings: Findings[] = [];
  const checks: Check[] = [];
  try {
    const run = readRun(files);
    if (run.protocol.access === 'ideal') throw new Error('its tests assume a scan that the design does not have');
    findings.push({ complaints: structureComplaints(run, chip) });
    checks.push(ownCellsCheck(run), detectionCheck(run, chip.seed));
    if (run.verdicts.some(({ status }) => status === 'untestable')) checks.push(untestableCheck(run, chip));
    if (comparesSource) checks.push(equivalenceCheck(run, chip));
  } catch (error) {
    findings.push({ complaints: [`cannot judge the run: ${messageOf(error)}`] });
  }
  for (const check of checks) findings.push(await perform(check));
  return {
    complaints: findings.flatMap(({ complaints }) => complaints),
    counts: addCounts(findings.map(({ counts }) => counts)),
    files: Object.fromEntries(checks.flatMap((check) => Object.entries(check.files))),
  };
}
