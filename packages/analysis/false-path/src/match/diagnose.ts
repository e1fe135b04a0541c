// Steps 1 to 3 of the signal line mapping: the lines of the gates whose stuck-at faults look like those of an RTL line.
import { generateTests } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import type { Budget, Random } from '@core/execution';
import { packTargets, stuckAt } from '@core/faults';
import { canonicalLine, isSource, linePin, type Line } from '@core/netlist';
import { Kernel } from '@sim/kernel';
import { randomStimulus, twoValued, vectorOf } from './correspond.js';
import { VARIES, type Invariant } from './invariant.js';
import type { Cut, Stimulus } from './miter.js';
import { GATES, RTL } from './pair.js';

const LANES = 512;

/** A complete stuck-at test set of the gates, moved into the invariant, and random stimuli that fill its last batch. */
async function diagnosticTests(invariant: Invariant, random: Random, budget: Budget): Promise<Stimulus[]> {
  const { pair, control } = invariant;
  const netlist = twoValued(pair, GATES);
  const positions = new Map(Array.from(netlist.inputs, (net, position) => [netlist.names[net], position]));
  const constraints = new Map(
    [...netlist.inputs].flatMap((net) =>
      pair.held.has(netlist.names[net]) ? [[net, pair.held.get(netlist.names[net]) ? 1 : 0] as const] : [],
    ),
  );
  const { tests } = await generateTests(netlist, {
    ...budget.remaining,
    onProgress: undefined,
    effort: 'fast',
    constraints,
  });
  const rows = [...invariant.table.values()];
  const stimuli = tests.tests.map(([{ inputs, load }]): Stimulus => {
    const valueOf = (flipFlop: number): number => Number(load[flipFlop - pair.firstOf(GATES)] === '1');
    const row = rows.find((each) =>
      control.every((flipFlop) => [VARIES, String(valueOf(flipFlop))].includes(each[flipFlop])),
    );
    return {
      inputOf: (name) => Number(inputs[positions.get(name) ?? -1] === '1'),
      joint: invariant.complete(row ?? random.pick(rows), valueOf),
    };
  });
  return [
    ...stimuli,
    ...Array.from({ length: 2 * LANES - (stimuli.length % LANES) }, () => randomStimulus(invariant, random)),
  ];
}

/** The lines that a timing constraint can name come first: the pins of library cells, or else nets before branches. */
function candidateLines({ netlist, pinOfLine }: Circuit): Line[] {
  const all = pinOfLine?.keys() ?? Array(netlist.size + netlist.fanin.length).keys();
  const isInner = (line: Line): boolean =>
    line < netlist.size ? !isSource(netlist.types[line]) : linePin(netlist, line) >= 0;
  return [...all].filter((line) => isInner(line) && (pinOfLine !== undefined || canonicalLine(netlist, line) === line));
}

export class Diagnosis {
  readonly #invariant: Invariant;
  readonly #vectors: readonly (readonly string[])[];
  readonly #suspects = new Map<string, Line[]>();

  static async of(invariant: Invariant, gates: Circuit, random: Random, budget: Budget): Promise<Diagnosis> {
    return new Diagnosis(invariant, gates, await diagnosticTests(invariant, random, budget));
  }

  private constructor(invariant: Invariant, gates: Circuit, tests: readonly Stimulus[]) {
    this.#invariant = invariant;
    this.#vectors = [RTL, GATES].map((side) => tests.map((test) => vectorOf(invariant.pair, side, test)));
    const lines = candidateLines(gates);
    this.#syndromes(
      GATES,
      lines.map((line) => [line]),
    ).forEach((pair, index) => {
      if (!this.#suspects.get(pair.join())?.push(lines[index])) this.#suspects.set(pair.join(), [lines[index]]);
    });
  }

  /** For each bit of a signal line. A bit that no test shows has none. */
  candidates(bits: readonly (readonly Line[])[]): Cut[][] {
    return this.#syndromes(RTL, bits).map((pair, bit) =>
      [false, true].flatMap((isInverted) => {
        const lines = pair.some(Boolean) ? this.#suspects.get((isInverted ? pair.toReversed() : pair).join()) : [];
        return (lines ?? []).map((gates) => ({ rtl: bits[bit], gates, isInverted }));
      }),
    );
  }

  /** For each site, a hash of the tests that fail when it is stuck at 0, and one for 1. It is 0 if none does. */
  #syndromes(side: number, sites: readonly (readonly Line[])[]): number[][] {
    const { pair, partners, control, state } = this.#invariant;
    const netlist = twoValued(pair, side);
    const targets = packTargets(
      sites.flatMap((lines) =>
        [0, 1].map((value) => ({ sites: lines.map((line) => stuckAt(canonicalLine(netlist, line), value)) })),
      ),
    );
    const kernel = new Kernel(netlist, { lanes: LANES, targets });
    const shared = new Set(side === RTL ? [...partners.keys(), ...state] : [...partners.values(), ...control]);
    const outputs = Array.from(netlist.outputs, (_, position) => side === RTL || pair.outputs.includes(position));
    const compared = [
      ...outputs,
      ...Array.from(netlist.flipFlops, (_, index) => shared.has(pair.firstOf(side) + index)),
    ];
    kernel.compareInAll(compared.map((is) => (is ? '0' : 'X')).join(''));
    const hashes = new Int32Array(targets.count);
    const live = hashes.map((_, target) => target).filter((target) => sites[target >> 1].length > 0);
    for (let start = 0; start < this.#vectors[side].length; start += LANES) {
      kernel.apply(this.#vectors[side].slice(start, start + LANES));
      kernel.simulate();
      kernel.detect(live, (target, words, offset) => {
        for (let word = 0; word < LANES / 32; word++) {
          const mixed = Math.imul(hashes[target] ^ words[offset + word], 0x9e3779b1) + start;
          hashes[target] = mixed ^ (mixed >>> 15);
        }
      });
    }
    return sites.map((_, site) => [hashes[2 * site], hashes[2 * site + 1]]);
  }
}
