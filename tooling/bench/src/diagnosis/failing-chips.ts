// Logs of chips with known defects, from Icarus Verilog.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Random } from '@core/execution';
import { Defects, type Injection, type Verdict } from './defects.js';

export const KINDS = ['stuck-at', 'transition', 'bridge', 'double', 'open', 'stuck cell', 'slow cell'] as const;
export type Kind = (typeof KINDS)[number];

export interface FailingChip extends Omit<Injection, 'design'> {
  readonly log: string;
  /** For each of its faults, whether the log would be another without it. */
  readonly shows: readonly boolean[];
}

const MILLISECONDS = 900_000;
const failuresOf = (log: string): string => log.slice(log.indexOf('\n'));

/** Simulates the testbench of a run on edited netlists. */
export class FailingChips {
  readonly defects: Defects;
  readonly #folder: string;
  readonly #cells: readonly string[];
  readonly #testbench: string;
  readonly #singles: { readonly verdict: Verdict; readonly log: string }[] = [];

  constructor(folder: string) {
    this.#folder = folder;
    this.#cells = existsSync(join(folder, 'cells.v')) ? ['cells.v'] : [];
    this.#testbench = readFileSync(join(folder, 'testbench.v'), 'utf8');
    this.defects = new Defects(folder, this.#cells.map((name) => readFileSync(join(folder, name), 'utf8')).join(''));
  }

  /** So many defects that fail the testbench. Doubles are pairs of the stuck-at faults that were drawn before. */
  *draw(kind: Kind, count: number, seed: number): Generator<FailingChip> {
    const random = new Random(KINDS.length * seed + KINDS.indexOf(kind));
    for (let found = 0; found < count;) {
      const chip = this.#drawOne(kind, random);
      if (!chip?.log.includes('\nFAIL')) continue;
      found++;
      yield chip;
    }
  }

  /** `TAUFORGE_KEEP` keeps the logs from one benchmark to the next. */
  simulate({ design, sparesChains }: Injection, plusargs: readonly string[] = []): string {
    const keep = process.env.TAUFORGE_KEEP;
    const name = createHash('sha1')
      .update(this.#testbench)
      .update(design + plusargs.join())
      .digest('hex');
    const kept = keep && join(keep, 'logs', `${name}.gz`);
    if (kept && existsSync(kept)) return gunzipSync(readFileSync(kept)).toString();
    const options = { cwd: this.#folder, timeout: MILLISECONDS, maxBuffer: 2 ** 30, encoding: 'utf8' } as const;
    writeFileSync(join(this.#folder, 'faulty.v'), design);
    execFileSync('iverilog', ['-o', 'faulty', 'testbench.v', 'faulty.v', ...this.#cells], options);
    // +parallel would show the cells of a compressed test one by one, which no tester sees.
    const isParallel = sparesChains && !this.#testbench.includes('task scan_compressed');
    const printed = execFileSync(
      'vvp',
      ['-n', 'faulty', '+mismatches=0', ...plusargs, ...(isParallel ? ['+parallel'] : [])],
      options,
    );
    // The diagnosis is not to learn from the header that the chains are sound.
    const log = printed.replace(', loaded in parallel', '');
    if (!kept) return log;
    mkdirSync(join(keep, 'logs'), { recursive: true });
    writeFileSync(kept, gzipSync(log));
    return log;
  }

  #chip(injection: Injection): FailingChip {
    const { design, ...known } = injection;
    return { ...known, log: this.simulate(injection), shows: [true] };
  }

  #drawOne(kind: Kind, random: Random): FailingChip | undefined {
    const { defects } = this;
    if (kind === 'bridge') return this.#chip(defects.bridge(random));
    if (kind === 'open') return this.#chip(defects.open(random, Number(/last = (\d+)/.exec(this.#testbench)?.[1]) + 1));
    if (kind === 'stuck cell' || kind === 'slow cell')
      return this.#chip(defects.chainCell(random, kind === 'stuck cell' ? 'stuck' : 'slow'));
    if (kind !== 'double') {
      const verdict = random.pick(defects.verdicts);
      const chip = this.#chip(defects.listed([verdict]));
      this.#singles.push({ verdict, log: chip.log });
      return chip;
    }
    if (this.#singles.length < 2) throw new Error('draw the stuck-at faults before the doubles');
    const [first, second] = [random.pick(this.#singles), random.pick(this.#singles)];
    if (!defects.areApart(first.verdict, second.verdict)) return undefined;
    const chip = this.#chip(defects.listed([first.verdict, second.verdict]));
    return { ...chip, shows: [second, first].map(({ log }) => failuresOf(log) !== failuresOf(chip.log)) };
  }
}
