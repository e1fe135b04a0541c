import { readFileSync } from 'node:fs';
import { circuitName, sharedPath } from './corpus.js';
import type { Result } from './measure.js';

export function expectedRows(table: string): Map<string, string>[] {
  const lines = readFileSync(sharedPath('expected', table), 'utf8').split(/\r?\n/).filter(Boolean);
  const [header, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((row) => new Map(header.map((column, index) => [column, row[index]])));
}

/** The circuits for which the peers' results are stated. */
export function baselineFiles(): string[] {
  return expectedRows('peers.tsv').flatMap((row) => row.get('file') ?? []);
}

/** Nothing if the peer did not finish that circuit. */
export function statedAtpg(peer: 'atalanta' | 'fan', file: string): Result | undefined {
  const row = expectedRows('peers.tsv').find((candidate) => candidate.get('file') === file);
  const patterns = row?.get(`${peer}_patterns`);
  return patterns ? { stated: true, patterns: Number(patterns), cpu: Number(row?.get(`${peer}_cpu_s`)) } : undefined;
}

/** The simulators' times are stated only in the table of the README. */
function notesOn(peer: string): string {
  const lines = readFileSync(sharedPath('expected/README.md'), 'utf8').split('\n');
  return lines.find((line) => line.startsWith(`| ${peer} `)) ?? '';
}

export function statedFsim(file: string, patterns: number): Result | undefined {
  const pattern = new RegExp(`${circuitName(file)}, ${patterns.toLocaleString('en-US')}(?: patterns)?: ([\\d.]+) s`);
  const seconds = pattern.exec(notesOn('FSIM'))?.[1];
  return seconds ? { stated: true, cpu: Number(seconds) } : undefined;
}

/** The circuits that come with a random sequence, in the order of HOPE's stated times. */
export const SEQUENCE_FILES = ['iscas89/s5378.bench', 'iscas89/s35932.bench', 'iscas89/s38584.bench'];

export function statedHope(file: string): Result | undefined {
  const times = Array.from(notesOn('HOPE').matchAll(/([\d.]+) s\b/g), (match) => Number(match[1]));
  const index = SEQUENCE_FILES.indexOf(file);
  return index in times ? { stated: true, cpu: times[index] } : undefined;
}
