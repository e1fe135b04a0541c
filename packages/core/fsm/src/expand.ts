import { countOnes, flipBit, hasBit, isSubset, membersOf, noBits, sizeOf, type Bits } from './bits.js';
import type { Table, Term } from './table.js';

/** Few of a term's literals that still keep it clear of every 0 of its outputs: a greedy cover of those rows. */
export function makePrime(table: Table, term: Term): Term {
  const literals = membersOf(term.literals);
  const blocked = noBits(table.rows.length);
  for (const output of membersOf(term.outputs))
    for (let block = 0; block < blocked.length; block++) blocked[block] |= table.offRows[output][block];
  const open = blocked.slice();
  const chosen: number[] = [];
  for (let left = sizeOf(open); left > 0;) {
    let best = -1;
    let most = 0;
    for (const literal of literals) {
      const missed = table.rowsWith[literal ^ 1];
      let count = 0;
      for (let block = 0; block < open.length; block++) count += countOnes(open[block] & missed[block]);
      if (count <= most) continue;
      best = literal;
      most = count;
    }
    if (best < 0) throw new RangeError('two rows of the table contradict each other');
    chosen.push(best);
    for (let block = 0; block < open.length; block++) open[block] &= ~table.rowsWith[best ^ 1][block];
    left -= most;
  }
  const kept = noBits(2 * table.inputCount);
  for (const literal of chosen) flipBit(kept, literal);
  for (const literal of chosen) {
    const isNeeded = blocked.some((rows, block) => {
      let met = rows;
      for (const other of chosen)
        if (other !== literal && hasBit(kept, other)) met &= ~table.rowsWith[other ^ 1][block];
      return met !== 0;
    });
    if (!isNeeded) flipBit(kept, literal);
  }
  return { literals: kept, outputs: term.outputs };
}

/** Every output that a product may feed. */
function allOutputs(table: Table, literals: Bits): Bits {
  const met = noBits(table.rows.length).fill(-1);
  for (const literal of membersOf(literals))
    for (let block = 0; block < met.length; block++) met[block] &= ~table.rowsWith[literal ^ 1][block];
  const outputs = noBits(table.outputCount);
  table.offRows.forEach((rows, output) => {
    for (let block = 0; block < met.length; block++) if ((rows[block] & met[block]) !== 0) return;
    flipBit(outputs, output);
  });
  return outputs;
}

function growth(term: Term, other: Term): number {
  let count = 0;
  for (let word = 0; word < term.literals.length; word++)
    count += countOnes(term.literals[word] & ~other.literals[word]);
  for (let word = 0; word < term.outputs.length; word++) count += countOnes(other.outputs[word] & ~term.outputs[word]);
  return count;
}

/** Makes each term prime, growing it first over as many of the others as it can take in, the nearest first. */
export function expand(table: Table, cover: readonly Term[]): Term[] {
  const primes: Term[] = [];
  let waiting = cover.slice().sort((a, b) => sizeOf(a.literals) - sizeOf(b.literals));
  while (waiting.length > 0) {
    let [term] = waiting;
    let candidates = waiting.slice(1);
    while ((candidates = candidates.filter((other) => table.canMerge(term, other))).length > 0) {
      const costs = candidates.map((other) => growth(term, other));
      const least = costs.reduce((a, b) => Math.min(a, b));
      const nearest = candidates[costs.indexOf(least)];
      term = {
        literals: term.literals.map((word, index) => word & nearest.literals[index]),
        outputs: term.outputs.map((word, index) => word | nearest.outputs[index]),
      };
      candidates = candidates.filter((other) => growth(term, other) > 0);
    }
    const { literals } = makePrime(table, term);
    const outputs = allOutputs(table, literals);
    primes.push({ literals, outputs });
    waiting = waiting.filter((other) => !isSubset(literals, other.literals) || !isSubset(other.outputs, outputs));
  }
  return primes;
}
