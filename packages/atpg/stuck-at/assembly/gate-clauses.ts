// The clauses of the fault-free circuit. None has more than three literals, so they sit in one fixed table.
import { FALSE, fanin, kinds, LOW, nodeCount, PARITY, SOURCE, table, TRUE, variableCount } from './graph';

/** For each literal, the clauses that it shortens, each as its other two literals. */
export const shortenedStart = table<i32>(2 * variableCount + 1);
export const shortened = table<i32>(24 * nodeCount);

let isCounting = true;

function enter(failing: i32, first: i32, second: i32): void {
  shortenedStart[failing ^ 1] += isCounting ? 2 : -2;
  if (isCounting) return;
  shortened[shortenedStart[failing ^ 1]] = first;
  shortened[shortenedStart[failing ^ 1] + 1] = second;
}

function addPair(a: i32, b: i32): void {
  if (b == TRUE) return;
  enter(a, b, FALSE);
  enter(b, a, FALSE);
}

function addTriple(a: i32, b: i32, c: i32): void {
  enter(a, b, c);
  enter(b, a, c);
  enter(c, a, b);
}

function addGates(): void {
  for (let node = nodeCount - 1; !(kinds[node] & SOURCE); node--) {
    const output = 2 * node;
    const a = fanin[output];
    const b = fanin[output + 1];
    if (kinds[node] & LOW) addPair(output ^ 1, output + 2);
    if (kinds[node] & PARITY) {
      addTriple(output ^ 1, a, b);
      addTriple(output ^ 1, a ^ 1, b ^ 1);
      addTriple(output, a ^ 1, b);
      addTriple(output, a, b ^ 1);
    } else {
      addTriple(output, a ^ 1, b ^ 1);
      addPair(output ^ 1, a);
      addPair(output ^ 1, b);
    }
  }
}

export function indexGates(): void {
  addGates();
  for (let literal = 1; literal <= 2 * variableCount; literal++) shortenedStart[literal] += shortenedStart[literal - 1];
  isCounting = false;
  addGates();
}
