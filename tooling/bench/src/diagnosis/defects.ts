// Draws defects of each kind, as edits of design.v.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Random } from '@core/execution';
import { EditableDesign, type Cut } from './editable-design.js';

export interface Injection {
  readonly label: string;
  /** For each of its faults, the `pin`s of which a suspect must name one. */
  readonly sites: readonly (readonly string[])[];
  /** What the `fault` of that suspect must be, where faults.tsv has it. */
  readonly faults?: readonly string[];
  /** The scan cell that it breaks. */
  readonly cell?: string;
  readonly design: string;
  /** If it lies in the user's logic, off the scan path, `+parallel` gives the log that shifting gives. */
  readonly sparesChains: boolean;
}

/** A row of faults.tsv. */
export type Verdict = Readonly<Record<'fault' | 'status' | 'part' | 'pin', string>>;

interface Protocol {
  readonly timing: { readonly slow: { readonly period: number }; readonly fast?: { readonly period: number } };
  readonly chains: readonly { readonly cells: readonly { readonly name: string }[] }[];
}

const BRIDGES: Readonly<Record<string, (a: string, b: string) => string[]>> = {
  and: (a, b) => [`${a} & ${b}`, `${a} & ${b}`],
  or: (a, b) => [`${a} | ${b}`, `${a} | ${b}`],
  dominant: (a) => [a, a],
};

const late = (fault: string, time: number): string => (fault === 'str' ? `#(${time}, 0)` : `#(0, ${time})`);

/** The defects that can be put into one run's netlist. Each draw is uniform over its kind. */
export class Defects {
  /** The detected and the implied faults that design.v has a wire for, and the number of the others. */
  readonly verdicts: readonly Verdict[];
  readonly unplaced: number;
  readonly #design: EditableDesign;
  readonly #protocol: Protocol;
  readonly #parts: ReadonlyMap<string, string>;
  readonly #dataNets: readonly string[];

  constructor(folder: string, cells: string) {
    const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
    this.#design = new EditableDesign(read('design.v'), cells);
    this.#protocol = JSON.parse(read('protocol.json')) as Protocol;
    const [header, ...rows] = read('faults.tsv')
      .trimEnd()
      .split('\n')
      .map((line) => line.split('\t'));
    const all = rows.map((row) => Object.fromEntries(header.map((title, at) => [title, row[at]])) as Verdict);
    const claimed = all.filter(({ status }) => status === 'detected' || status === 'implied');
    this.verdicts = claimed.filter(({ pin }) => this.#design.at(pin));
    this.unplaced = claimed.length - this.verdicts.length;
    this.#parts = new Map(all.map(({ pin, part }) => [pin, part]));
    this.#dataNets = this.#design.nets.filter((net) =>
      this.#partsOn(net).every((part) => part !== 'clock' && part !== 'reset'),
    );
  }

  /** Stuck-at faults tie their pins, and a transition fault delays one edge by two fast periods. */
  listed(verdicts: readonly Verdict[]): Injection {
    const time = 2 * (this.#protocol.timing.fast?.period ?? 0);
    const design = this.#design.edited(
      verdicts.map(({ pin }) => this.#cut(pin)),
      (driven) =>
        verdicts.map(({ fault }, index) =>
          fault.startsWith('sa') ? { value: `1'b${fault[2]}` } : { value: driven[index], delay: late(fault, time) },
        ),
    );
    return {
      label: verdicts.map(({ pin, fault }) => `${pin} ${fault}`).join(' + '),
      sites: verdicts.map(({ pin }) => [pin]),
      faults: verdicts.map(({ fault }) => fault),
      design,
      sparesChains: verdicts.every(({ pin }) => this.#isOffChains(pin)),
    };
  }

  /** Whether two faults can be put in together, which they cannot at one terminal. */
  areApart(first: Verdict, second: Verdict): boolean {
    return !this.#cut(first.pin).terminals.some((terminal) => this.#cut(second.pin).terminals.includes(terminal));
  }

  /** Two nets, neither a clock or a reset, and neither in the other's cone, since such a loop could oscillate. */
  bridge(random: Random): Injection {
    const design = this.#design;
    for (;;) {
      const [a, b, kind] = [
        random.pick(this.#dataNets),
        random.pick(this.#dataNets),
        random.pick(Object.keys(BRIDGES)),
      ];
      if (design.reaches(a, b) || design.reaches(b, a)) continue;
      const victims = kind === 'dominant' ? [b] : [a, b];
      return {
        label: `${a}~${b} ${kind}`,
        sites: [[...design.pinsOn(a), ...design.pinsOn(b)]],
        design: design.edited(
          [a, b].flatMap((net) => design.stem(net) ?? []),
          ([first, second]) => BRIDGES[kind](first, second).map((value) => ({ value })),
        ),
        sparesChains: victims.every((net) => !design.isStored(net) && this.#partsOn(net).includes('logic')),
      };
    }
  }

  /** A pin of the user's logic that floats in half of the patterns, each time at a random level. */
  open(random: Random, patterns: number): Injection {
    const { pin } = random.pick(this.verdicts.filter(({ part }) => part === 'logic'));
    const drawn = (): string =>
      `1'b1 & (${patterns}'b${Array.from({ length: patterns }, () => random.below(2)).join('')} >> pattern)`.replace(
        'pattern',
        "(testbench.pattern === 32'bx ? 0 : testbench.pattern)",
      );
    const [floats, level] = [drawn(), drawn()];
    return {
      label: `${pin} open`,
      sites: [[pin]],
      design: this.#design.edited([this.#cut(pin)], ([driven]) => [{ value: `(${floats}) ? (${level}) : ${driven}` }]),
      sparesChains: this.#isOffChains(pin),
    };
  }

  /** The output of a scan cell is stuck, or one of its edges takes longer than a shift. */
  chainCell(random: Random, kind: 'stuck' | 'slow'): Injection {
    const { name } = random.pick(this.#protocol.chains.flatMap(({ cells }) => cells));
    return this.brokenCell(name, random.pick(kind === 'stuck' ? ['sa0', 'sa1'] : ['str', 'stf']));
  }

  brokenCell(name: string, fault: string): Injection {
    const pin = this.#design.at(`${name}/Q`) ? `${name}/Q` : name;
    const delay = late(fault, 1.2 * this.#protocol.timing.slow.period);
    const design = this.#design.edited([this.#cut(pin)], ([driven]) => [
      fault.startsWith('sa') ? { value: `1'b${fault[2]}` } : { value: driven, delay },
    ]);
    return { label: `${pin} ${fault}`, sites: [[pin]], faults: [fault], cell: name, design, sparesChains: false };
  }

  #cut(pin: string): Cut {
    const cut = this.#design.at(pin);
    if (!cut) throw new Error(`design.v has no ${pin}`);
    return cut;
  }

  #partsOn(net: string): string[] {
    return this.#design.pinsOn(net).flatMap((pin) => this.#parts.get(pin) ?? []);
  }

  #isOffChains(pin: string): boolean {
    const { net, terminals } = this.#cut(pin);
    const isBranch = terminals[0].pin === pin && !terminals[0].drives;
    return this.#parts.get(pin) === 'logic' && (isBranch || !this.#design.isStored(net));
  }
}
