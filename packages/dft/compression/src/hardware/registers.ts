import type { DesignEditor } from '@core/design';
import { addFlipFlop } from '@core/design/internal';
import { GateType } from '@core/netlist';

/** A linear feedback shift register with its XORs between the stages. The last stage feeds stage 0 and the `taps`. */
export interface LfsrPlan {
  readonly size: number;
  readonly taps: readonly number[];
  /** The nets that are XORed into some stages. */
  readonly inputs?: ReadonlyMap<number, number>;
  /** While this net is 0, a pulse gives the stages in `ones` a 1, and the others a 0. */
  readonly runs: number;
  readonly ones?: ReadonlySet<number>;
}

/** A balanced tree of two-input gates. */
export function addXorTree(editor: DesignEditor, hint: string, leaves: readonly number[]): number {
  const nets = [...leaves];
  for (let next = 0; next + 1 < nets.length; next += 2)
    nets.push(editor.gate(hint, GateType.Xor, nets.slice(next, next + 2)));
  return nets[nets.length - 1];
}

/** Adds flip-flops on the rising edge of `clock`, whose data `next` makes from their values, and returns those values. */
export function addRegister(
  editor: DesignEditor,
  hint: string,
  clock: number,
  size: number,
  next: (values: readonly number[], stage: number) => number,
): number[] {
  const data = Array.from({ length: size }, (_, stage) => editor.addNet(`${hint}${stage}_next`));
  const values = data.map((net, stage) => addFlipFlop(editor, `${hint}${stage}`, { net: clock, level: 1 }, net).net);
  data.forEach((net, stage) => editor.drive(net, next(values, stage)));
  return values;
}

/** Returns the nets of its stages. */
export function addLfsr(editor: DesignEditor, hint: string, clock: number, plan: LfsrPlan): number[] {
  const { size, taps, inputs, runs, ones } = plan;
  return addRegister(editor, hint, clock, size, (values, stage) => {
    const [last, input] = [values[size - 1], inputs?.get(stage)];
    const terms = [
      values[stage - 1] ?? last,
      ...(taps.includes(stage) ? [last] : []),
      ...(input === undefined ? [] : [input]),
    ];
    const sum = addXorTree(editor, `${hint}${stage}_xor`, terms);
    return editor.pass(`${hint}${stage}_start`, runs, sum, ones?.has(stage) ? 1 : 0);
  });
}
