import type { Effort, Solution } from '@atpg/stuck-at';
import type { Budget, Random } from '@core/execution';
import type { TargetList } from '@core/faults';
import type { Model } from './model.js';
import { overlapPatterns } from './overlap.js';
import { PatternSource } from './pattern-source.js';
import { fillTemplates } from './reverse.js';
import { Sequence } from './sequence.js';
import { generateTemplate, startOf, templateOf, type Template } from './template.js';

/** `reverse` is templates with reverse-transformation fault simulation. `overlap` also lets patterns share cells by value. */
export type Compaction = 'none' | 'template' | 'reverse' | 'overlap';

/** The simulation runs only between templates, so a small set gets templates small enough to need this many. */
const FEWEST_TEMPLATES = 16;
/** Random fills make the length a matter of luck, so a job tries again while attempts × nets × patterns stays small. */
const MOST_ATTEMPTS: Readonly<Record<Effort, number>> = { fast: 1, normal: 16, high: 48 };
const SPARE_WORK = 600_000;
const TEMPLATE_SIZES = 3;
/** An attempt after the first also chooses each template's fill from this many. */
const FILLS = 12;

export interface Solved {
  readonly model: Model;
  readonly inputCount: number;
  readonly targets: TargetList;
  readonly solution: Solution;
  /** The solution's vectors, perhaps with `X`. */
  readonly patterns: readonly string[];
  readonly random: Random;
  readonly budget: Budget;
}

export interface Compacted {
  readonly method: Compaction;
  readonly template: Template;
  readonly rows: readonly string[];
}

/** The shortest sequence from a method and the simpler ones that it builds on. A stop at any point leaves it complete. */
export async function compact(solved: Solved, compaction: Compaction, effort: Effort = 'normal'): Promise<Compacted> {
  const { model, inputCount, targets, solution, patterns, random, budget } = solved;
  const finish = (method: Compaction, template: Template, sequence: Sequence): Compacted => {
    sequence.fill(sequence.length, random);
    return { method, template, rows: sequence.rows() };
  };
  const template =
    compaction === 'none' ? { skews: [0], first: 0, effectiveLength: model.span } : generateTemplate(model);
  const placed = new Sequence(model, inputCount);
  patterns.forEach((pattern, index) => placed.place(startOf(template, index), pattern));
  let best = finish(compaction === 'none' ? 'none' : 'template', template, placed);
  // With a pattern in every cycle already, no cycle is left to gain.
  const isFull = template.skews.length > 1 && template.skews.every((skew, index) => skew === index);
  if (compaction === 'none' || compaction === 'template' || isFull || solution.stopped || patterns.length === 0)
    return best;

  const source = new PatternSource(model.netlist, targets, solution, random);
  const least = Math.max(1, Math.floor(patterns.length / FEWEST_TEMPLATES));
  // Overlapping needs a cell of its own for each value.
  const overlaps = compaction === 'overlap' && model.kind === 'time-expansion';
  const attempts = Math.min(MOST_ATTEMPTS[effort], Math.ceil(SPARE_WORK / (model.netlist.size * patterns.length)));
  for (let attempt = 0; attempt < attempts; attempt++) {
    const sequence = new Sequence(model, inputCount);
    const method = overlaps && attempt % 2 === 0 ? 'overlap' : 'reverse';
    // Larger templates are denser and smaller ones are simulated sooner, so the attempts vary the size.
    const small = templateOf(model, template.skews.slice(0, least + ((attempt >> 1) % TEMPLATE_SIZES)));
    source.restart();
    if (method === 'overlap') await overlapPatterns(source, sequence, model, random, budget);
    else await fillTemplates(source, sequence, small, random, budget, attempt > 0 ? FILLS : 1);
    if (budget.stopped) break;
    const other = finish(method, method === 'overlap' ? template : small, sequence);
    if (cost(other.rows, inputCount) < cost(best.rows, inputCount)) best = other;
  }
  return best;
}

/** The tester's cycles for the rows and their loads, with one chain. */
function cost(rows: readonly string[], inputCount: number): number {
  return rows.reduce((sum, row) => sum + 1 + (/[01]/.test(row.slice(inputCount)) ? row.length - inputCount : 0), 0);
}
