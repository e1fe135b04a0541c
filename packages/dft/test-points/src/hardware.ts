import { DesignEditor, type Circuit, type Design, type Library } from '@core/design';
import { GateType } from '@core/netlist';
import { ControlPoints } from './control-point.js';
import type { Gathering } from './gather.js';
import type { PlacedPoint } from './model.js';

export interface Hardware {
  readonly design: Design;
  /** The design's nets behind the control points, which carry on the user's signals. */
  readonly continued: readonly number[];
}

/** A control point, by the design's nets. */
interface Control {
  readonly net: number;
  readonly value: number;
  readonly driver: number;
}

/** A NAND or a NOR, whichever needs fewer inverters. */
function gather(editor: DesignEditor, gathering: Gathering, designNet: (net: number) => number): number {
  if (gathering.length === 1) return designNet(gathering[0].net);
  const level = Number(2 * gathering.filter(({ passing }) => passing === 1).length >= gathering.length);
  const inputs = gathering.map(({ net, passing }) =>
    passing === level ? designNet(net) : editor.inverse(designNet(net)),
  );
  return editor.gate('t_gather', level === 1 ? GateType.Nand : GateType.Nor, inputs);
}

export function parityTree(editor: DesignEditor, leaves: readonly number[]): number {
  const nets = [...leaves];
  for (let next = 0; next + 1 < nets.length; next += 2)
    nets.push(editor.gate('t_parity', GateType.Xor, nets.slice(next, next + 2)));
  return nets[nets.length - 1];
}

/** The points on one driver share the gate that joins it with the test pin. Returns the nets behind the points. */
export function addControls(
  design: Design,
  editor: DesignEditor,
  controls: readonly Control[],
  tapped: ReadonlySet<number>,
  test: number,
): number[] {
  // A NAND with an inverter is smaller than an AND with one, so a trial finds the drivers that some point wants inverted.
  const inverted = new Set<number>();
  const trial = new ControlPoints(design, new DesignEditor(design), tapped);
  for (const { net, value, driver } of controls)
    trial.add(net, value, (level) => {
      if (level === 0) inverted.add(driver);
      return driver;
    });

  const points = new ControlPoints(design, editor, tapped);
  const gates = new Map<number, number>();
  for (const { net, value, driver } of controls) {
    const gate =
      gates.get(driver) ?? editor.gate('t_fire', inverted.has(driver) ? GateType.Nand : GateType.And, [test, driver]);
    gates.set(driver, gate);
    points.add(net, value, (level) => (level === 1 && inverted.has(driver) ? editor.inverse(gate) : gate));
  }
  return points.continued;
}

/** Output ports, drivers and XOR trees take their nets from before any point. */
export function addTestPoints(
  { design }: Circuit,
  points: readonly PlacedPoint[],
  trees: readonly (readonly Gathering[])[],
  designNet: (net: number) => number,
  library?: Library,
): Hardware {
  const editor = new DesignEditor(design, library);
  const test = points.some(({ driver }) => driver !== undefined) ? editor.addPort('t_test') : undefined;
  const observed = trees.flat(2).map(({ net }) => designNet(net));
  const tapped = new Set([...design.ports.flatMap(({ nets }) => nets), ...observed]);
  const controls = points.flatMap(({ net, kind, driver }) =>
    driver === undefined ? [] : { net: designNet(net), value: Number(kind === '1-control'), driver: designNet(driver) },
  );
  const continued = test === undefined ? [] : addControls(design, editor, controls, tapped, test);
  trees.forEach((inputs, tree) => {
    const leaves = inputs.map((gathering) => gather(editor, gathering, designNet));
    editor.addPort(`t_out_${tree}`, parityTree(editor, leaves));
  });
  return { design: editor.design, continued };
}
