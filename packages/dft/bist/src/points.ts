// Test points for the faults that resist random patterns.
import { DesignEditor, findInput, runningInputs } from '@core/design';
import type { RunOptions } from '@core/execution';
import { withDesign } from '@dft/model';
import { addRandomPoints, planRandomPoints, type RandomPoint } from '@dft/test-points';
import type { StartedLogic } from './logic.js';
import { DEFAULT_PATTERNS, type SelfTestOptions } from './options.js';

/** Unless the user says how many points there are to be, they get this share of the design's area. */
const USUAL_AREA = 0.02;

export async function withPoints(
  logic: StartedLogic,
  { patterns = DEFAULT_PATTERNS, points: most, targetCoverage, exclude = [] }: SelfTestOptions,
  run: RunOptions,
): Promise<{ logic: StartedLogic; points: readonly RandomPoint[] }> {
  if (most === 0) return { logic, points: [] };
  const { model, opener } = logic;
  const { circuit, library } = model;
  const levels = [...logic.held, ...(opener === undefined ? [] : [[opener, 1] as const])];
  const released = (circuit.bidirectionals ?? []).map(({ drive }) => [drive, 0] as const);
  const held = new Map([
    ...levels.map(([name, level]) => [findInput(circuit, name), level] as const),
    ...released,
    ...runningInputs(circuit),
  ]);
  const mostArea = (most ?? targetCoverage) === undefined ? USUAL_AREA : undefined;
  const avoid = new Set(Array.from(exclude, (index) => circuit.design.instances[index].outputs).flat());
  const plan = await planRandomPoints(circuit, {
    ...run,
    patterns,
    points: most,
    targetCoverage,
    mostArea,
    held,
    library,
    avoid,
  });
  if (plan.points.length === 0) return { logic, points: [] };
  const editor = new DesignEditor(circuit.design, library);
  const continued = addRandomPoints(circuit, editor, plan, circuit.design.nets.indexOf(logic.start));
  return { logic: { ...logic, model: withDesign(model, editor.design), continued }, points: plan.points };
}
