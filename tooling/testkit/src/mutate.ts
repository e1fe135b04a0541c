import type { Random } from '@core/execution';

type Mutation = (pieces: string[], at: number, random: Random, mostRepeats: number) => unknown;

/** Words that readers are likely to trip over. */
const ODD_WORDS = [
  ...'0 1 -1 2 16 65536 2147483648 99999999999999999999 1e9 0x __proto__ constructor null %00 %'.split(' '),
  ...Array.from('()[]{}"\'`\\#*/,;:=.$@~-\n\r\t \0\ufeff\u00e9\u2028'),
];

const MUTATIONS: readonly Mutation[] = [
  (pieces, at) => pieces.splice(at, 1),
  (pieces, at, random) => pieces.splice(at, 1 + random.below(8)),
  (pieces, at, random) => pieces.splice(at, 0, random.pick(pieces)),
  (pieces, at, random) => pieces.splice(at, 1, random.pick(pieces)),
  (pieces, at, random) => pieces.splice(at, random.below(2), random.pick(ODD_WORDS)),
  (pieces, at, random) => pieces.splice(random.below(pieces.length), 0, ...pieces.splice(at, 1)),
  // A word in place of a similar one gets past the parser, to the checks behind it.
  ...Array<Mutation>(3).fill((pieces, at, random) => {
    const kind = (piece: string): string =>
      piece.slice(0, 1).replace(/[a-z]/, 'a').replace(/[A-Z]/, 'A').replace(/\d/, '0');
    pieces[at] = random.pick(pieces.filter((piece) => kind(piece) === kind(pieces[at])));
  }),
  (pieces, at, random) => (pieces[at] = String.fromCharCode(random.below(256))),
  (pieces, at, random) => random.below(4) === 0 && pieces.splice(at),
  // Long runs find recursion, and time that grows faster than the text.
  (pieces, at, random, mostRepeats) => {
    const run = pieces.slice(at, at + 1 + random.below(4)).join('');
    const repeats = random.below(8) === 0 ? Math.ceil(mostRepeats / Math.sqrt(run.length + 1)) : 2;
    pieces[at] = run.repeat(run.length < 200 ? repeats : 1) + pieces[at];
  },
];

/** Characters, tokens or lines. */
const SPLITS = [/[^]/g, /\w+|\s+|[^]/g, /\w+|\s+|[^]/g, /[^\n]*\n|[^\n]+/g];

/** A text with a few random changes to its characters, tokens or lines. A piece is repeated up to `mostRepeats` times. */
export function mutate(text: string, random: Random, mostRepeats: number): string {
  let mutant = text;
  do {
    const pieces: string[] = mutant.match(random.pick(SPLITS)) ?? [''];
    random.pick(MUTATIONS)(pieces, random.below(pieces.length), random, mostRepeats);
    mutant = pieces.join('');
  } while (mutant.length < 2 * text.length && random.below(2) === 0);
  return mutant;
}
