import { flipBit, hasBit, lowestBit, membersOf, noBits, sizeOf, type Bits } from './bits.js';
import { expand, makePrime } from './expand.js';
import { Table, type TableRow, type Term } from './table.js';
import { coversCube } from './tautology.js';

const MOST_ROUNDS = 8;

/** Calls `visit` with each 1 of the table that a term covers by itself. */
function forEachOne(table: Table, term: Term, visit: (cell: number, row: number, output: number) => void): void {
  for (const row of membersOf(table.rowsInside(term.literals))) {
    const { outputs } = table.rows[row];
    for (let word = 0; word < outputs.length; word++) {
      for (let rest = outputs[word] & term.outputs[word]; rest !== 0; rest &= rest - 1) {
        const output = 32 * word + lowestBit(rest);
        visit(row * table.outputCount + output, row, output);
      }
    }
  }
}

/**
 * Shrinks each term in turn to the ones that no other covers, and drops it if there are none. With `keepWhole` it only
 * drops, which makes the cover irredundant.
 */
function reduce(table: Table, cover: readonly Term[], keepWhole: boolean): Term[] {
  const counts = new Int32Array(table.rows.length * table.outputCount);
  for (const term of cover) forEachOne(table, term, (cell) => counts[cell]++);
  const kept: Term[] = [];
  for (const term of cover) {
    const literals = noBits(2 * table.inputCount).fill(-1);
    const outputs = noBits(table.outputCount);
    forEachOne(table, term, (cell, row, output) => {
      if (--counts[cell] > 0) return;
      outputs[output >> 5] |= 1 << output;
      for (let word = 0; word < literals.length; word++) literals[word] &= table.rows[row].literals[word];
    });
    if (sizeOf(outputs) === 0) continue;
    const rest = keepWhole ? term : { literals, outputs };
    forEachOne(table, rest, (cell) => counts[cell]++);
    kept.push(rest);
  }
  return kept;
}

function smallestFirst(cover: readonly Term[]): Term[] {
  return cover.slice().sort((a, b) => sizeOf(b.literals) - sizeOf(a.literals));
}

/** Takes each term off the outputs that do not need it, which frees it to lose literals. */
function makeSparse(table: Table, cover: readonly Term[]): Term[] {
  return reduce(table, smallestFirst(cover), false).map((term) => makePrime(table, term));
}

/** Removes what only several terms together make redundant: a row's cube may lie inside none of them alone. */
function dropShared(table: Table, cover: readonly Term[]): Term[] {
  const terms = smallestFirst(cover).map(({ literals, outputs }) => ({ literals, outputs: outputs.slice() }));
  for (let output = 0; output < table.outputCount; output++) {
    const ones = table.rows.filter((row) => hasBit(row.outputs, output));
    let feeding = terms.filter((term) => hasBit(term.outputs, output));
    for (const term of feeding.slice()) {
      const others = feeding.filter((other) => other !== term);
      const products = others.map(({ literals }) => literals);
      const shared = (row: Term): Bits => row.literals.map((word, index) => word | term.literals[index]);
      if (!ones.every((row) => coversCube(products, shared(row)))) continue;
      flipBit(term.outputs, output);
      feeding = others;
    }
  }
  return terms.filter(({ outputs }) => sizeOf(outputs) > 0).map((term) => makePrime(table, term));
}

/** The inputs of the AND gates, and of the OR gates. A gate with one input is a wire. */
function literalCount(table: Table, cover: readonly Term[]): number {
  const sums = new Array<number>(table.outputCount).fill(0);
  for (const { outputs } of cover) for (const output of membersOf(outputs)) sums[output]++;
  const widths = [...cover.map(({ literals }) => sizeOf(literals)), ...sums];
  return widths.reduce((sum, width) => sum + (width > 1 ? width : 0), 0);
}

function firstCover(table: Table): Term[] {
  const ones = table.rows.filter(({ outputs }) => sizeOf(outputs) > 0);
  return expand(table, ones);
}

/**
 * A small sum of products for every output, with shared terms, by the loop of Espresso (Brayton, Hachtel, McMullen and
 * Sangiovanni-Vincentelli, Logic Minimization Algorithms for VLSI Synthesis). The rows give the ones and the zeros, so
 * the don't cares are never listed and no complement is taken.
 */
export function minimize(rows: readonly TableRow[]): Term[] {
  const table = new Table(rows);
  let cover = reduce(table, smallestFirst(firstCover(table)), true);
  let best = makeSparse(table, cover);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const reduced = reduce(table, smallestFirst(cover).reverse(), false);
    cover = reduce(table, smallestFirst(expand(table, reduced)), true);
    const sparse = makeSparse(table, cover);
    if (literalCount(table, sparse) >= literalCount(table, best)) break;
    best = sparse;
  }
  return dropShared(table, best);
}

/** The gate inputs of a table's two-level logic after one round of minimization: a quick way to compare tables. */
export function tableCost(rows: readonly TableRow[]): number {
  const table = new Table(rows);
  return literalCount(table, makeSparse(table, firstCover(table)));
}
