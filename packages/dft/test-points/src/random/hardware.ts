import type { Cell, Circuit, DesignEditor } from '@core/design';
import { dataPinOf } from '@core/design/internal';
import { GateType } from '@core/netlist';
import { addControls, parityTree } from '../hardware.js';

/** A test point for random patterns, in the user's names. */
export interface RandomPoint {
  readonly net: string;
  readonly kind: '0-control' | '1-control' | 'observation';
  /** The flip-flop output or the input that fires a control point. */
  readonly driver?: string;
  /** The flip-flop instance that captures an observation point. */
  readonly host?: string;
}

/** The pin that a flip-flop takes at every clock pulse. One with an enable or a synchronous reset of its own has none. */
export function dataPinName(cell: Cell): string | undefined {
  const data = dataPinOf(cell);
  return data?.forced.size === 0 ? data.pin : undefined;
}

function finder(names: readonly string[], sort: string): (name: string) => number {
  const indices = new Map(names.map((name, index) => [name, index]));
  return (name) => {
    const index = indices.get(name);
    if (index === undefined) throw new RangeError(`the plan is for another design: this one has no ${sort} "${name}"`);
    return index;
  };
}

/**
 * Adds the points of a plan to an editor of the circuit's design. They work while the design's net `enable` is 1, and
 * change nothing while it is 0. Returns the nets that carry on the user's signals, as `withOwnLines` takes them.
 */
export function addRandomPoints(
  { design }: Circuit,
  editor: DesignEditor,
  { points }: { readonly points: readonly RandomPoint[] },
  enable: number,
): number[] {
  const instances = design.instances.map(({ name, cell }) => (cell.storage ? name : ''));
  const [netOf, instanceOf] = [finder(design.nets, 'net'), finder(instances, 'flip-flop')];
  const groups = new Map<number, number[]>();
  for (const { net, host } of points)
    if (host !== undefined) groups.set(instanceOf(host), [...(groups.get(instanceOf(host)) ?? []), netOf(net)]);
  const controls = points.flatMap(({ net, kind, driver }) =>
    driver === undefined ? [] : { net: netOf(net), value: Number(kind === '1-control'), driver: netOf(driver) },
  );
  const tapped = new Set([...design.ports.flatMap(({ nets }) => nets), ...[...groups.values()].flat()]);
  const continued = addControls(design, editor, controls, tapped, enable);

  for (const [index, nets] of groups) {
    const pin = dataPinName(design.instances[index].cell);
    if (pin === undefined) throw new RangeError(`the flip-flop "${instances[index]}" has no data pin`);
    const off = editor.gate('t_observe', GateType.Nand, [enable, parityTree(editor, nets)]);
    editor.interceptData(index, pin, (data) => editor.gate('t_capture', GateType.Xnor, [data, off]));
  }
  return continued;
}
