import type { Files } from '../chips/run-product.js';
import { readFlatDesign, type FlatDesign } from './flat-design.js';

export const FAULT_KINDS = ['sa0', 'sa1', 'str', 'stf'];

/** A row of faults.tsv. */
export type Verdict = Readonly<Record<'site' | 'fault' | 'status' | 'test' | 'reason' | 'pin', string>>;

type Pins = Readonly<Record<string, 0 | 1>>;

interface Protocol {
  readonly access: string;
  readonly clocks: readonly string[];
  readonly timing: { readonly fast?: { readonly period: number } };
  readonly testMode?: Pins;
  readonly scanEnables?: Pins;
  readonly shift?: Pins;
  readonly selfTest?: object;
  readonly jtag?: { readonly boundary: readonly { readonly function: string; readonly pin: string }[] };
  readonly codec?: object;
  readonly chains?: readonly { readonly input: string; readonly output: string; readonly cells: readonly unknown[] }[];
}

/** What the judge knows of a run. */
export interface Run {
  readonly files: Files;
  readonly design: FlatDesign;
  readonly verdicts: readonly Verdict[];
  readonly protocol: Protocol;
  /** The ports that are clocks. */
  readonly clocks: readonly string[];
  /** The ports that the tests compare, in their order. */
  readonly outputs: readonly string[];
}

/** The port of an input of design.bench. */
export const portOf = (input: string): string => input.replace(/\$(drive|value)$/, '');

export const describeFault = ({ pin, site, fault }: Verdict): string => `${pin || site} ${fault}`;

function readVerdicts(table: string): Verdict[] {
  const [header, ...rows] = table.split('\n').flatMap((line) => (line ? [line.split('\t')] : []));
  return rows.map((row) => Object.fromEntries(header.map((key, at) => [key, row.at(at) ?? ''])) as Verdict);
}

export function readRun(files: Files): Run {
  const protocol = JSON.parse(files['protocol.json']) as Protocol;
  return {
    files,
    design: readFlatDesign(files['design.v']),
    verdicts: readVerdicts(files['faults.tsv']),
    protocol,
    clocks: [
      ...protocol.clocks.map(portOf),
      ...(protocol.jtag?.boundary.flatMap((cell) => (cell.function === 'clock' ? cell.pin : [])) ?? []),
    ],
    outputs: /^outputs (.*)$/m.exec(files['patterns.txt'])?.[1].split(' ') ?? [],
  };
}
