import { transitionsByState } from '@core/fsm/internal';
import { Formula, type Literal } from '@core/sat';
import { FALSE, TRUE } from '@core/sat/internal';
import { binary, range } from '../numbers.js';
import { atLeast, exactlyOne } from './counting.js';
import type { Choice, Plan, Problem, SynchronizingStep } from './plan.js';

export type Shape = readonly SynchronizingStep['kind'][];

/** The inputs of a normal step, and for each state whether it may be there with no row to follow. */
interface NormalStep {
  readonly inputs: readonly Literal[];
  readonly open: readonly Literal[];
}

/** What every sequence of a shape must satisfy. `sets[t]` contains the states that are possible before step t. */
export interface Outline {
  readonly formula: Formula;
  readonly sets: readonly (readonly Literal[])[];
  /** None for a scan input. */
  readonly steps: readonly (NormalStep | undefined)[];
}

function variables(formula: Formula, count: number): Literal[] {
  return range(count).map(() => formula.variable());
}

function followRows(formula: Formula, { machine }: Problem, before: Literal[], after: Literal[]): NormalStep {
  const inputs = variables(formula, machine.inputs.length);
  const cubes = new Map<string, Literal>();
  const literalOf = (cube: string): Literal => {
    const literal =
      cubes.get(cube) ??
      formula.and(inputs.flatMap((input, bit) => (cube[bit] === '-' ? [] : input ^ (cube[bit] === '0' ? 1 : 0))));
    cubes.set(cube, literal);
    return literal;
  };
  const rows = transitionsByState(machine);
  const open = before.map((isThere, state) => {
    const misses = (rows.at(state) ?? []).flatMap(({ input, to }) => {
      if (to === undefined) return [];
      formula.addClause([isThere ^ 1, literalOf(input) ^ 1, after[to]]);
      return literalOf(input) ^ 1;
    });
    return formula.and([isThere, ...misses]);
  });
  formula.addClause(after);
  return { inputs, open };
}

/** A scan input leaves one state of each block that it meets, and those blocks hold the states before and after it. */
function countBlocks(formula: Formula, { size, blocks }: Problem, before: Literal[], after: Literal[]): void {
  const left = atLeast(formula, after);
  formula.addClause([left[blocks + 1] ^ 1]);
  if (before.every((literal) => literal === TRUE)) return formula.addClause([left[blocks]]);
  const held = atLeast(
    formula,
    before.map((literal, state) => formula.or([literal, after[state]])),
  );
  for (const count of range(blocks)) formula.addClause([held[(count * size) / blocks + 1] ^ 1, left[count + 1]]);
}

/**
 * Leaves the codes out and only counts states. That refutes most shapes at once, where a solver with codes would have
 * to go through their permutations.
 */
export function outlineShape(problem: Problem, shape: Shape): Outline {
  const { size, ends } = problem;
  const formula = new Formula();
  const last = range(size).map((state) => (ends.includes(state) ? formula.variable() : FALSE));
  exactlyOne(formula, last);
  const sets = [range(size).map(() => TRUE), ...shape.slice(1).map(() => variables(formula, size)), last];
  const steps = shape.map((kind, step) => {
    if (kind === 'normal') return followRows(formula, problem, sets[step], sets[step + 1]);
    countBlocks(formula, problem, sets[step], sets[step + 1]);
    return undefined;
  });
  return { formula, sets, steps };
}

/** For each step and state, where it goes if that is open. Steps with equal inputs must agree. */
function chooseTargets({ size }: Problem, { formula, sets, steps }: Outline): Literal[][][] {
  const targets = steps.map((normal, step) =>
    (normal?.open ?? []).map((open) => {
      const choice = variables(formula, size);
      formula.addClause(choice);
      choice.forEach((literal, to) => formula.addClause([open ^ 1, literal ^ 1, sets[step + 1][to]]));
      return choice;
    }),
  );
  steps.forEach((a, later) => {
    steps.slice(0, later).forEach((b, earlier) => {
      if (!a || !b) return;
      const differ = formula.or(a.inputs.map((input, bit) => formula.xor(input, b.inputs[bit])));
      for (const state of range(size)) {
        targets[later][state].forEach((literal, to) => {
          formula.addClause([differ, literal ^ 1, targets[earlier][state][to]]);
          formula.addClause([differ, literal, targets[earlier][state][to] ^ 1]);
        });
      }
    });
  });
  return targets;
}

/** For each code, which state has it; and for each scan step, which value it loads. */
function chooseCodes(
  { size, blocks }: Problem,
  { formula, sets, steps }: Outline,
): { owners: Literal[][]; values: Literal[][] } {
  const first = steps.indexOf(undefined);
  const owners = range(size).map((code) =>
    first < 0 ? range(size).map((state) => (state === code ? TRUE : FALSE)) : variables(formula, size),
  );
  for (const index of range(size)) {
    exactlyOne(formula, owners[index]);
    exactlyOne(
      formula,
      owners.map((states) => states[index]),
    );
  }
  // Renumbering the blocks changes nothing, so they are sorted by their first states.
  for (let block = 1; block < blocks; block++) {
    let isLower = FALSE;
    for (const state of range(size)) {
      formula.addClause([owners[block][state] ^ 1, isLower]);
      isLower = formula.or([isLower, owners[block - 1][state]]);
    }
  }
  const values = steps.map((normal, step) => {
    if (normal) return [];
    // Inverting a scanned bit changes nothing, so the first scan input may as well be 0.
    const loads = range(size / blocks).map((value) => (step > first ? formula.variable() : value === 0 ? TRUE : FALSE));
    formula.addClause(loads);
    const isMet = step === 0 ? range(blocks).map(() => TRUE) : variables(formula, blocks);
    owners.forEach((states, code) => {
      const [met, loaded] = [isMet[code % blocks], loads[Math.floor(code / blocks)]];
      states.forEach((owns, state) => {
        formula.addClause([owns ^ 1, sets[step][state] ^ 1, met]);
        formula.addClause([owns ^ 1, met ^ 1, loaded ^ 1, sets[step + 1][state]]);
      });
    });
    return loads;
  });
  return { owners, values };
}

/** Adds the codes and the open transitions, which makes the formula exact. Returns the reader of its solution. */
export function completeOutline(problem: Problem, outline: Outline): (holds: (literal: Literal) => boolean) => Plan {
  const targets = chooseTargets(problem, outline);
  const { owners, values } = chooseCodes(problem, outline);
  return (holds) => {
    const chosen = (literals: readonly Literal[]): number => literals.findIndex((literal) => holds(literal));
    const choices: Choice[] = [];
    const steps = outline.steps.map((normal, step): SynchronizingStep => {
      if (!normal) return { kind: 'scan', bits: binary(chosen(values[step]), problem.scanBits) };
      const input = normal.inputs.map((literal) => Number(holds(literal))).join('');
      normal.open.forEach(
        (open, from) => holds(open) && choices.push({ input, from, to: chosen(targets[step][from]) }),
      );
      return { kind: 'normal', bits: input };
    });
    return { stateAt: owners.map(chosen), choices, steps, end: chosen(outline.sets[steps.length]) };
  };
}
