import { DesignEditor, OPEN, type Circuit, type Design, type Library } from '@core/design';
import { GateType } from '@core/netlist';
import { treesOf, type PlacedPoint } from './model.js';

export interface Hardware {
  readonly design: Design;
  /** The design's nets behind the control points, which carry on the user's signals. */
  readonly continued: readonly number[];
  /** The name of the test pin, if there are control points. */
  readonly testPin?: string;
}

function parityTree(editor: DesignEditor, leaves: readonly number[]): number {
  const nets = [...leaves];
  for (let next = 0; next + 1 < nets.length; next += 2)
    nets.push(editor.gate('t_parity', GateType.Xor, nets.slice(next, next + 2)));
  return nets[nets.length - 1];
}

/**
 * A control point is one gate before a net's readers. The points on one driver share the gate that joins it with the test
 * pin. Output ports, drivers and XOR trees take their nets from before any point.
 */
export function addTestPoints(
  { design }: Circuit,
  points: readonly PlacedPoint[],
  designNet: (net: number) => number,
  library?: Library,
): Hardware {
  const editor = new DesignEditor(design, library);
  const test = points.some(({ driver }) => driver !== undefined) ? editor.addPort('t_test') : undefined;
  const controls = new Map<string, number>();
  const behind = new Map<number, number>();
  for (const { net, kind, driver } of points) {
    if (driver === undefined || test === undefined) continue;
    const [type, gate] = kind === '1-control' ? [GateType.And, GateType.Or] : [GateType.Nand, GateType.And];
    const control = controls.get(`${driver} ${kind}`) ?? editor.gate('t_fire', type, [test, designNet(driver)]);
    controls.set(`${driver} ${kind}`, control);
    const own = designNet(net);
    behind.set(own, editor.gate(`${editor.nameOf(own)}_t`, gate, [own, control]));
  }
  design.instances.forEach((instance, index) => {
    if (instance.inputs.some((net) => net !== OPEN && behind.has(net)))
      editor.instances[index] = { ...instance, inputs: instance.inputs.map((net) => behind.get(net) ?? net) };
  });
  treesOf(points).forEach((nets, tree) => editor.addPort(`t_out_${tree}`, parityTree(editor, nets.map(designNet))));
  const testPin = test === undefined ? undefined : editor.nameOf(test);
  return { design: editor.design, continued: [...behind.values()], testPin };
}
