import type { StateMachine } from '@core/fsm';
import { distinctMoves, tableColumns } from './columns.js';

export type Synchronizing =
  | {
      readonly status: 'found';
      /** Cubes. */
      readonly inputs: readonly string[];
      readonly state: number;
      /** Whether no sequence is shorter. */
      readonly proved: boolean;
    }
  | { readonly status: 'none' | 'unknown' };

interface Node {
  readonly states: readonly number[];
  readonly input: string;
  readonly parent?: Node;
}

/** In steps of one state under one column. */
const WORK_IN_A_LEVEL = 100_000;
const WORK = 4_000_000;
const COLUMNS_OF_A_SET = 32;
/** Cutting cubes costs about this many times as much as looking a column up. */
const COST_OF_CUTTING = 32;

function inputsOf(leaf: Node): string[] {
  const inputs: string[] = [];
  for (let node = leaf; node.parent; node = node.parent) inputs.push(node.input);
  return inputs.reverse();
}

/**
 * The shortest inputs that take every state to one, by the synchronizing tree. They follow specified transitions only,
 * so they hold for any realization of the table. A level that is too wide keeps its least ambiguous nodes.
 */
export function findSynchronizing(machine: StateMachine): Synchronizing {
  const all = tableColumns(machine);
  const moves = distinctMoves(all.columns);
  let level: Node[] = [{ states: [...machine.states.keys()], input: '' }];
  const seen = new Set([level[0].states.join()]);
  const isMember = new Uint8Array(machine.states.length);
  /** No sequence is shorter than this, once a node or a column has been dropped. */
  let bound = Infinity;
  for (let length = 1, work = 0; level.length > 0; length++) {
    if (level[0].states.length === 1) {
      const inputs = inputsOf(level[0]);
      return { status: 'found', inputs, state: level[0].states[0], proved: inputs.length <= bound };
    }
    if (work > WORK) return { status: 'unknown' };
    const children: Node[] = [];
    const end = work + WORK_IN_A_LEVEL;
    for (const parent of level) {
      if (work > end) {
        bound = Math.min(bound, length);
        break;
      }
      const { states } = parent;
      // Fewer states test fewer inputs, so a set's own columns can be complete where the table's are not.
      const own = all.complete ? undefined : tableColumns(machine, { states, limit: COLUMNS_OF_A_SET });
      if (own?.complete === false) bound = Math.min(bound, length);
      for (const { input, next } of own?.columns ?? moves) {
        work += states.length * (own ? COST_OF_CUTTING : 1);
        const targets = own ? next : states.map((state) => next[state]);
        if (targets.includes(-1)) continue;
        const image = targets.filter((state) => isMember[state] === 0 && (isMember[state] = 1)).sort((a, b) => a - b);
        for (const state of image) isMember[state] = 0;
        const key = image.join();
        if (!seen.has(key)) children.push({ states: image, input, parent });
        seen.add(key);
      }
    }
    level = children.sort((a, b) => a.states.length - b.states.length);
  }
  return { status: bound === Infinity ? 'none' : 'unknown' };
}
