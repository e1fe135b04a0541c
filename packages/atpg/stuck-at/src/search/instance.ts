import { binaries } from '../../generated/binaries.js';
import type { SearchGraph } from './graph.js';

/** This mirrors assembly/learning.ts. */
export enum Outcome {
  Met,
  /** No vector within the cube meets the target. For an empty cube, that proves it untestable. */
  Impossible,
  GaveUp,
}

/** In place of a count of conflicts: this search is left out. */
export const SKIPPED = -1;

/** In place of a target: the decompressor cannot load the bits. */
export const NOT_ENCODABLE = -2;

/** WebAssembly returns 0 or 1. */
type Flag = number;

/** The functions of assembly/index.ts. */
interface SearchFunctions {
  prepare(): void;
  forget(): void;
  clear(isLoose: boolean, salt: number): void;
  takeBits(): Flag;
  solveLanes(): number;
  fix(salt: number): void;
  attempt(target: number, pathConflicts: number, miterConflicts: number): Outcome;
  refute(target: number, window: number, conflicts: number): Flag;
  add(target: number, pathConflicts: number, miterConflicts: number): Outcome;
  offer(target: number, conflicts: number): Flag;
  pack(count: number, conflicts: number, looseWork: number, waste: number, salt: number): number;
  effortOf(target: number): number;
  addFrom(count: number): number;
  metCount(): number;
  foundCount(): number;
  steps(): number;
  wasted(): number;
  conflicts(): number;
  loose(): Flag;
  valueCount(): number;
  assume(literal: number): Flag;
  propagate(): Flag;
  truncate(size: number): void;
  openLevel(): void;
  backToCube(): void;
  beginCube(isLoose: boolean): void;
  addCondition(literal: number): void;
  allows(target: number): Flag;
  imply(target: number): Flag;
}

/** The search with a memory of its own, and views of the tables that the host reads or writes. */
export interface SearchInstance {
  readonly run: SearchFunctions;
  readonly bits: Uint8Array;
  readonly text: Uint8Array;
  readonly state: Uint8Array;
  readonly list: Int32Array;
  readonly met: Int32Array;
  readonly failures: Int32Array;
  readonly inputs: Int32Array;
  readonly pending: Int32Array;
  readonly variableLanes: Int32Array;
  readonly pendingLanes: Int32Array;
}

const TABLES = [
  'kinds',
  'fanin',
  'fanoutStart',
  'fanout',
  'siteStart',
  'siteLiteral',
  'siteFirst',
  'siteEnd',
  'requiredStart',
  'required',
] as const;

const [PAGE, MOST_PAGES] = [2 ** 16, 2 ** 16];
/** A generous guess at the tables: so many bytes, and so many more for each node and each other element of the graph. */
const [BASE_BYTES, NODE_BYTES, ELEMENT_BYTES] = [2 ** 25, 1536, 32];

let compiled: WebAssembly.Module | undefined;

/**
 * Under a limit on addresses, a memory without a maximum would reserve all that it can get. The search traps if its
 * tables do not fit, and then gets twice the room.
 */
export function instantiate(graph: SearchGraph): SearchInstance {
  const elements = TABLES.reduce((sum, name) => sum + graph[name].length, graph.equations?.rows.length ?? 0);
  for (let pages = (BASE_BYTES + NODE_BYTES * graph.kinds.length + ELEMENT_BYTES * elements) / PAGE; ; pages *= 2) {
    try {
      return instantiateIn(
        new WebAssembly.Memory({ initial: 1, maximum: Math.min(Math.ceil(pages), MOST_PAGES) }),
        graph,
      );
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      if (pages >= MOST_PAGES) throw new RangeError('the search is out of memory', { cause: error });
    }
  }
}

function instantiateIn(memory: WebAssembly.Memory, graph: SearchGraph): SearchInstance {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binaries.search), (c) => c.charCodeAt(0)));
  const { controlCount, equations } = graph;
  const [rowWords, tied] = equations ? [equations.rowWords, controlCount] : [0, 0];
  const [nodeCount, targetCount] = [graph.kinds.length, graph.siteStart.length - 1];
  const sizes = {
    nodeCount,
    controlCount,
    targetCount,
    edgeCount: graph.fanout.length,
    siteCount: graph.siteLiteral.length,
    requiredCount: graph.required.length,
    rowWords,
  };
  const { exports } = new WebAssembly.Instance(compiled, { graph: sizes, env: { memory } });
  const addressOf = (name: string): number => ((exports[name] as WebAssembly.Global).value as number) >>> 0;
  for (const name of TABLES) {
    const table = graph[name];
    new Uint8Array(memory.buffer, addressOf(name)).set(
      new Uint8Array(table.buffer, table.byteOffset, table.byteLength),
    );
  }
  if (equations) new Uint8Array(memory.buffer, addressOf('givenRows')).set(new Uint8Array(equations.rows.buffer));
  const run = exports as unknown as SearchFunctions;
  run.prepare();
  // The memory grows no further.
  const { buffer } = memory;
  return {
    run,
    bits: new Uint8Array(buffer, addressOf('bits'), controlCount),
    text: new Uint8Array(buffer, addressOf('text'), controlCount),
    state: new Uint8Array(buffer, addressOf('state'), 2 * nodeCount),
    list: new Int32Array(buffer, addressOf('list'), targetCount),
    met: new Int32Array(buffer, addressOf('met'), 2 * targetCount),
    failures: new Int32Array(buffer, addressOf('failures'), 2 * targetCount),
    inputs: new Int32Array(buffer, addressOf('inputs'), controlCount),
    pending: new Int32Array(buffer, addressOf('pending'), tied),
    variableLanes: new Int32Array(buffer, addressOf('variableLanes'), 256 * rowWords),
    pendingLanes: new Int32Array(buffer, addressOf('pendingLanes'), 4 * tied),
  };
}
