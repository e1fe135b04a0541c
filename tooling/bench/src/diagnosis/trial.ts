// Diagnoses logs of known defects, and says how near the suspects come.
import { readFile } from 'node:fs/promises';
import { diagnose, type Diagnosis, type Suspect } from '@analysis/diagnosis';
import { readRun, withListedNames, type StoredRun } from '@flow/run';
import { readFailLog, type FailLog } from '@io/patterns';
import type { FailingChip } from './failing-chips.js';

export interface Outcome {
  readonly chip: FailingChip;
  readonly diagnosis: Diagnosis;
  /** For each fault that shows in the log, the rank of the first suspect that names it, and its place in the list from 1. */
  readonly ranks: readonly number[];
  readonly places: readonly number[];
  /** Whether a suspect of the first five groups names both nets of a bridge. */
  readonly namesPair: boolean;
  /** Whether the broken cell is in a reported range of up to three. */
  readonly isInRange: boolean;
}

/** A run folder, read once for all of its logs. */
export class Trials {
  private constructor(
    readonly stored: StoredRun,
    readonly listed: StoredRun,
  ) {}

  static async of(folder: string): Promise<Trials> {
    const stored = await readRun(folder, { readFile });
    return new Trials(stored, await withListedNames(stored, folder, { readFile }));
  }

  read(text: string): FailLog {
    const { model, tests, protocol } = this.stored;
    return readFailLog(text, 'log', { circuit: model.circuit, tests, protocol });
  }

  async judge(chip: FailingChip, log = this.read(chip.log)): Promise<Outcome> {
    const diagnosis = await diagnose(this.listed, log);
    const { suspects, chains } = diagnosis;
    const names = (index: number) => (suspect: Suspect) =>
      suspect.pin.split('~').some((pin) => chip.sites[index].includes(pin)) &&
      (chip.faults?.[index] ?? suspect.fault) === suspect.fault;
    const found = [...chip.sites.keys()]
      .filter((index) => chip.shows[index])
      .map((index) => suspects.findIndex(names(index)));
    const nets = chip.label.split(' ')[0].split('~');
    return {
      chip,
      diagnosis,
      ranks: found.map((at) => (at < 0 ? Infinity : suspects[at].rank)),
      places: found.map((at) => (at < 0 ? Infinity : at + 1)),
      namesPair: suspects.some(({ pin }) => pin.includes('~') && pin.split('~').every((net) => nets.includes(net))),
      isInRange: chains.some(({ cells }) => cells.length <= 3 && cells.includes(chip.cell ?? '')),
    };
  }
}

/** What the testbench prints by default: the first 100 mismatches, and the count of all. */
export function firstHundred(log: string): string {
  const lines = log.trimEnd().split('\n');
  return lines.length > 102 ? [...lines.slice(0, 101), lines.at(-1)].join('\n') : log;
}
