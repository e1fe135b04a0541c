import { measureAreas, type Design } from '@core/design';
import { withDesign, type TestModel } from '@dft/model';
import { repairBuses } from './buses.js';
import { repairClocks } from './clocks.js';
import { repairLatches } from './latches.js';
import { repairLoops } from './loops.js';
import { repairMacros } from './macros.js';
import { observeBypassed } from './observe.js';
import { repairResets } from './resets.js';
import { repairSection, type RepairDetails } from './section.js';
import type { RepairOptions } from './options.js';
import { Workbench } from './workbench.js';

/** What `repairDesign` would do. */
export interface RepairEstimate extends RepairDetails {
  /** How many more flip-flops a tester would control. */
  readonly flipFlops: number;
}

function measure({ circuit, mode, edits }: Workbench, design: Design): RepairDetails {
  const added = edits.map(({ first, end }) => design.instances.slice(first, end));
  const parts = added.map((instances) => ({ ...design, instances }));
  const { unit, areas } = measureAreas([circuit.design, ...parts]);
  const [whole, ...own] = areas.map((area) => Number(area.toFixed(4)));
  const area = Number(own.reduce((sum, each) => sum + each, 0).toFixed(4));
  const repairs = edits.map(({ first, end, ...edit }, index) => {
    const cells = added[index].filter(({ cell }) => cell.origin !== 'wiring').map(({ name }) => name);
    return { ...edit, cells, area: own[index] };
  });
  return { testMode: mode.name, edits: repairs, area, unit, overhead: whole > 0 ? area / whole : 0 };
}

/** Each step sees the design as the steps before it have left it. */
async function edit({ circuit, library }: TestModel, options: RepairOptions): Promise<Workbench> {
  const bench = new Workbench(circuit, library, options);
  repairClocks(bench);
  repairResets(bench);
  repairLatches(bench);
  await repairBuses(bench);
  repairMacros(bench);
  repairLoops(bench);
  observeBypassed(bench);
  return bench;
}

/**
 * Adds the logic that gives a tester control of derived clocks, internal sets and resets, latches, buses, loops and
 * macros, all under one test-mode pin. With that at 0 the design does what it did. One that needs nothing stays as it is.
 */
export async function repairDesign(model: TestModel, options: RepairOptions = {}): Promise<TestModel> {
  const bench = await edit(model, options);
  const { editor, mode, edits, clockMultiplexers, settled, opensLoops } = bench;
  if (edits.length === 0) {
    const helps = model.circuit.design.ports.some(({ name }) => name === mode.name) && model.violations.length > 0;
    if (!helps) return model;
    mode.hold();
  }
  const design = {
    ...mode.declare(editor.design),
    repaired: { clocks: clockMultiplexers, names: settled, opensLoops },
  };
  const repairs = measure(bench, design);
  const notes = { details: { repairs }, sections: [repairSection(repairs)] };
  return withDesign(model, design, { onWarning: options.onWarning, notes, checksAnew: true });
}

/** The edits that `repairDesign` would make, if any. It takes less time than making them. */
export async function estimateRepairs(
  model: TestModel,
  options: RepairOptions = {},
): Promise<RepairEstimate | undefined> {
  if (model.violations.length === 0) return undefined;
  const bench = await edit(model, options);
  if (bench.edits.length === 0) return undefined;
  const excluded = new Set(options.exclude);
  const lost = model.circuit.unknowns.filter(
    ({ cause, instance = -1 }) =>
      (cause === 'uncontrolled-clock' || cause === 'uncontrolled-reset') && !excluded.has(instance),
  );
  return { ...measure(bench, bench.editor.design), flipFlops: lost.length };
}
