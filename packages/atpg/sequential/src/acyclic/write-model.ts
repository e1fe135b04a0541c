import type { SequentialKernel } from '@analysis/structure';
import { faultLine, stuckAt, stuckValue } from '@core/faults';
import {
  canonicalLine,
  GateType,
  lineNet,
  NetlistRewriter,
  type Line,
  type Netlist,
  type Rewiring,
} from '@core/netlist';
import { modelsFor } from './choose-model.js';
import { modelFaults, type ModelKind } from './model.js';

export interface WrittenModel {
  readonly model: ModelKind;
  /** Combinational, in primitive gates. */
  readonly netlist: Netlist;
  /** Single stuck-at faults of that netlist: one for each class of equivalent faults that the model has a copy of. */
  readonly faults: Int32Array;
  /** For each of them, the given faults that it stands for, by index. */
  readonly origins: readonly (readonly number[])[];
}

/**
 * A kernel's model for a tool that knows only single stuck-at faults. A fault with several sites gets a control line that
 * is 0, and a gate at each site that forces the stuck value when the line is 1: the fault becomes that line stuck at 1.
 * Many tools read no constants, so the line is an input and its inverse joined by AND.
 */
export function writeModel(
  kernel: SequentialKernel,
  faults: Int32Array,
  options: { readonly model?: ModelKind } = {},
): WrittenModel {
  const model = modelsFor(kernel, options.model)[0]();
  const { sites, targetOf } = modelFaults(kernel, model, faults);
  const { netlist: plain } = model;
  const builder = new NetlistRewriter(plain);
  builder.copy(plain.inputs);
  let opposites: number[] | undefined;
  const anInputAndItsInverse = (): number[] => {
    // An input of its own leaves the branches of the others as they are.
    const input = builder.gate('ground.any', GateType.Input);
    return [input, builder.gate('ground.not', GateType.Not, [input])];
  };
  const ground = (): number[] => (opposites ??= anInputAndItsInverse());

  const forcing = new Map<Line, [type: GateType, control: number][]>();
  const controls = sites.map((own, target) => {
    if (own.length === 1) return undefined;
    const control = builder.gate(`fault${target}`, GateType.And, ground());
    const gate: [GateType, number] =
      stuckValue(own[0]) === 1
        ? [GateType.Or, control]
        : [GateType.And, builder.gate(`fault${target}.not`, GateType.Not, [control])];
    for (const line of own.map(faultLine)) forcing.set(line, [...(forcing.get(line) ?? []), gate]);
    return control;
  });
  const past = (line: Line, net: number): number =>
    (forcing.get(line) ?? []).reduce(
      (before, [type, control]) => builder.gate(`${plain.names[lineNet(plain, line)]}.forced`, type, [before, control]),
      net,
    );

  const stems: number[] = [];
  const read: Rewiring = (net, branch) => past(branch, stems[net]);
  for (let net = 0; net < plain.size; net++) {
    const type: GateType = plain.types[net];
    if (type === GateType.Zero || type === GateType.One)
      builder.drive(net, type === GateType.Zero ? GateType.And : GateType.Nand, ground());
    else builder.copy([net], read);
    stems.push(past(net, net));
  }
  builder.copyOutputs(read);

  const { netlist, ids, lineOf } = builder.finish();
  const origins = sites.map((): number[] => []);
  targetOf.forEach((target, index) => origins[target]?.push(index));
  const single = Int32Array.from(sites, ([site], target) => {
    const control = controls[target];
    if (control !== undefined) return stuckAt(ids[control], 1);
    return stuckAt(canonicalLine(netlist, lineOf(faultLine(site))), stuckValue(site));
  });
  return { model: model.kind, netlist, faults: single, origins };
}
