import { logic, type Expression, type Storage } from '@core/design';
import { always } from '../cells/expressions.js';
import { same, spell, type Spelling } from './write-logic.js';

/** An asynchronous input, and the value that it forces. */
interface Force {
  readonly when: Expression;
  readonly value: 0 | 1;
}

/** The branches of an `if` chain, if a clear and a preset are such that each term yields to the opposite ones before it. */
function priorityOf(clear: Expression, preset: Expression): Force[] | undefined {
  const left = [clear, preset].map((part) => (part.op === 'or' ? [...part.inputs] : [part]));
  const taken: Expression[][] = [[], []];
  const forces: Force[] = [];
  const unmasked = (term: Expression, masks: readonly Expression[]): Expression | undefined => {
    if (masks.length === 0) return term.op === 'and' ? undefined : term;
    return term.op === 'and' && same(term, logic.and(term.inputs[0], ...masks.map(logic.not)))
      ? term.inputs[0]
      : undefined;
  };
  for (let round = 0, rounds = left.flat().length; round < rounds; round++) {
    for (const value of [0, 1] as const) {
      left[value] = left[value].filter((term) => {
        const when = unmasked(term, taken[1 - value]);
        if (!when) return true;
        forces.push({ when, value });
        taken[value].push(term);
        return false;
      });
    }
  }
  return left.flat().length === 0 ? forces : undefined;
}

/**
 * The `always` block of a flip-flop or a latch, after the wires that it needs. As in a real cell, the state follows a set
 * that outlasts a reset, and is unknown while both are active. With `asRtl`, a flip-flop in which one has priority gets
 * the plain block that RTL has for it, where such a set waits for the next clock edge.
 */
export function storageLines(
  { kind, clock, next, clear, preset }: Storage,
  spelling: Spelling,
  asRtl = false,
): string[] {
  const lines: string[] = [];
  const control = (expression: Expression, role: string): { edge: string; test: string } => {
    const inverted = expression.op === 'not';
    const inner = inverted ? expression.inputs[0] : expression;
    let signal = spell(inner, spelling);
    if (inner.op !== 'pin' || /^1'b/.test(signal)) {
      const wire = spelling.wire(role);
      lines.push(`wire ${wire} = ${signal};`);
      signal = wire;
    }
    return { edge: `${inverted ? 'negedge' : 'posedge'} ${signal}`, test: `${inverted ? '!' : ''}${signal}` };
  };
  const assign = (value: string): string => `${spelling.state} <= ${value};`;
  // The end of a reset must be an edge of a set that outlasts it, or the block would not run.
  const masked = clear && preset && kind === 'flip-flop' ? logic.and(preset, logic.not(clear)) : preset;
  const ordered = asRtl && kind === 'flip-flop' && clear && preset ? priorityOf(clear, preset) : undefined;
  const forces = ordered ?? [
    ...(clear ? [{ when: clear, value: 0 }] : []),
    ...(masked ? [{ when: masked, value: 1 }] : []),
  ];
  const trigger = control(clock, 'clock');
  const forced = forces.map(({ when, value }) => ({
    ...control(when, value ? 'preset' : 'clear'),
    value: `1'b${value}`,
  }));
  const rival =
    !ordered && clear && preset && !always(clear, preset, (r, s) => r === 0 || s === 0) ? preset : undefined;
  if (rival) forced[0].value = `${spell(rival, spelling, true)} ? 1'bx : 1'b0`;
  const arms = forced.map(({ test, value }) => `if (${test}) ${assign(value)} else `).join('');
  const load = assign(spell(next, spelling));
  if (kind === 'latch') return [...lines, `always @* ${arms}if (${trigger.test}) ${load}`];
  const block = `always @(${[trigger, ...forced].map(({ edge }) => edge).join(' or ')}) ${arms}${load}`;
  if (!rival) return [...lines, block];
  // A set that comes or goes during a reset is no edge of the block, and synthesis allows no second block.
  const during = `always @(${spell(rival, spelling)}) if (${forced[0].test}) ${assign(forced[0].value)}`;
  return [...lines, block, '`ifndef SYNTHESIS', during, '`endif'];
}
