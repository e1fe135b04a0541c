// Test points for the faults that resist random patterns.
import { DesignEditor, findInput, runningInputs } from '@core/design';
import type { RunOptions, StopReason } from '@core/execution';
import { withDesign } from '@dft/model';
import { addRandomPoints, planRandomPoints, type RandomPoint } from '@dft/test-points';
import { withOneClock } from './hardware/one-clock.js';
import type { StartedLogic } from './logic.js';
import { DEFAULT_PATTERNS, type SelfTestOptions } from './options.js';

/** Unless the user says how many points there are to be, they get this share of the design's area. */
const USUAL_AREA = 0.02;

export async function withPoints(
  logic: StartedLogic,
  { patterns = DEFAULT_PATTERNS, points: most, targetCoverage, select, exclude = [] }: SelfTestOptions,
  run: RunOptions,
): Promise<{ logic: StartedLogic; points: readonly RandomPoint[]; stopped?: StopReason }> {
  if (most === 0) return { logic, points: [] };
  const { model, opener } = logic;
  const { circuit, library } = withOneClock(logic).model;
  const levels = [...logic.held, ...(opener === undefined ? [] : [[opener, 1] as const])];
  // The logic will read random values from its two-way pins, as if a tester drove them.
  const driven = (circuit.bidirectionals ?? []).map(({ drive }) => [drive, 1] as const);
  const held = new Map([
    ...levels.map(([name, level]) => [findInput(circuit, name), level] as const),
    ...driven,
    ...runningInputs(circuit),
  ]);
  const mostArea = (most ?? targetCoverage) === undefined ? USUAL_AREA : undefined;
  // The multiplexers of a single clock come later, so their nets can have no point.
  const own = model.circuit.design;
  const avoid = new Set([...circuit.design.nets.keys()].slice(own.nets.length));
  const plan = await planRandomPoints(circuit, {
    ...run,
    patterns,
    points: most,
    targetCoverage,
    select,
    mostArea,
    held,
    library,
    avoid,
    exclude,
  });
  const { points, stopped } = plan;
  if (points.length === 0) return { logic, points, stopped };
  const editor = new DesignEditor(own, library);
  const continued = addRandomPoints(model.circuit, editor, plan, own.nets.indexOf(logic.start));
  return { logic: { ...logic, model: withDesign(model, editor.design), continued }, points, stopped };
}
