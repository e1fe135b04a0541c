import { DesignEditor, measureAreas, type Design } from '@core/design';
import type { Netlist } from '@core/netlist';
import type { Machine } from './controller.js';
import { addStateOutputs, interceptNextState } from './state-register.js';

export interface IstgHardware {
  readonly design: Design;
  /** The names of `t_mode` and of the bits of `t_sel`. */
  readonly controls: readonly string[];
  readonly generatorArea: number;
}

/**
 * Adds `t_out`, which shows the state register, and if there is one the generator with its multiplexers. Its logic reads
 * the controller's inputs, the state and `t_sel`.
 */
export function addIstg({ source, circuit, flipFlops, inputs }: Machine, logic?: Netlist): IstgHardware {
  const editor = new DesignEditor(circuit.design, source.library);
  const state = addStateOutputs(editor, flipFlops);
  if (!logic) return { design: editor.design, controls: [], generatorArea: 0 };

  const mode = editor.addPort('t_mode');
  const read = [...inputs.map((name) => circuit.design.nets.indexOf(name)), ...state];
  const select = Array.from({ length: logic.inputs.length - read.length }, (_, bit) => editor.addPort(`t_sel_${bit}`));
  const firstGate = editor.instances.length;
  const generated = editor.addLogic('t_istg', logic, [...read, ...select]);
  const gates = editor.instances.slice(firstGate);
  interceptNextState(editor, flipFlops, (net, bit) => editor.mux('t_state', mode, net, generated[bit]));
  const { design } = editor;
  const [generatorArea] = measureAreas([{ ...design, instances: gates }, design]).areas;
  return { design, controls: [mode, ...select].map((net) => editor.nameOf(net)), generatorArea };
}
