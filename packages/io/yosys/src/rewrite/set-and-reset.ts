// Yosys gives one of a set and a reset priority by a gate in front of the other. The end of the first is then an edge of
// the second, which in the RTL it is not. A flip-flop that has the priority in itself is written back as it was read.
import { logic, type Cell as Model, type Library } from '@core/design';
import type { Bit, Cell, ModuleEditor } from './module-editor.js';

const [C, D, R, S] = ['C', 'D', 'R', 'S'].map(logic.pin);

/** Yosys has only the kind in which the reset wins. */
const SET_FIRST = ['rising', 'falling'].map((edge): Model => ({
  name: `dff_${edge}_set_first`,
  origin: 'generic',
  inputs: ['C', 'D', 'R', 'S'],
  outputs: [{ name: 'Q', value: logic.state }],
  storage: {
    kind: 'flip-flop',
    clock: edge === 'rising' ? C : logic.not(C),
    next: D,
    clear: logic.and(R, logic.not(S)),
    preset: S,
  },
}));

/** A library that also has the cells which `keepPriorities` adds. */
export function withPriorityCells(library: Library): Library {
  return {
    ...library,
    find: (name, pins) => library.find(name, pins) ?? SET_FIRST.find((cell) => cell.name === name),
    siblings: (cell) => library.siblings(cell),
  };
}

/** Finds the branches of the `if` that Yosys has made into multiplexers in front of a set pin. */
function branchFinder({ top }: ModuleEditor): (set: Bit) => { when: Bit; value: Bit }[] {
  const drivers = new Map<Bit, [Cell, number]>();
  for (const cell of Object.values(top.cells))
    if (/^\$(mux|_BUF_)$/.test(cell.type)) cell.connections.Y.forEach((bit, index) => drivers.set(bit, [cell, index]));
  return (set) => {
    const branches: { when: Bit; value: Bit }[] = [];
    for (let bit = set; bit !== '0';) {
      const [cell, index = 0] = drivers.get(bit) ?? [];
      if (!cell) return [];
      if (cell.type === '$mux') branches.push({ when: cell.connections.S[0], value: cell.connections.B[index] });
      bit = cell.connections.A[index];
    }
    return branches;
  };
}

/** Connects each flip-flop with one set and one reset straight to the two. Returns whether there is any. */
export function keepPriorities(editor: ModuleEditor): boolean {
  const branchesOf = branchFinder(editor);
  let changed = false;
  for (const cell of Object.values(editor.top.cells).filter(({ type }) => type === '$dffsr')) {
    const { CLK, D: data, Q, SET, CLR } = cell.connections;
    for (const [index, net] of [...Q].entries()) {
      const branches = branchesOf(SET[index]);
      const order = branches.map(({ value }) => (typeof value === 'string' ? value : '?')).join('');
      if (order !== '01' && order !== '10') continue;
      const [first, second] = branches.map(({ when }) => when);
      changed = true;
      if (order === '01') {
        [CLR[index], SET[index]] = [first, second];
        continue;
      }
      const { name, inputs } = SET_FIRST[Number(cell.parameters?.CLK_POLARITY) ? 0 : 1];
      editor.addStub(name, inputs, 'Q');
      editor.addCell(name, { C: CLK[0], D: data[index], R: second, S: first, Q: net }, cell);
      Q[index] = editor.addBit();
    }
  }
  return changed;
}
