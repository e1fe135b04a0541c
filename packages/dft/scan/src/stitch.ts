import type { Cell, Circuit, Instance } from '@core/design';
import {
  evaluate,
  matchScanCell,
  OPEN,
  pinsOf,
  shiftLevel,
  type DesignEditor,
  type Match,
} from '@core/design/internal';
import { GateType } from '@core/netlist';
import { faninCone } from '@core/netlist/internal';
import { fewestPins, findDataPin } from './data-pin.js';

/** Whether a pin is open, or tied to `value` through buffers and inverters, so that taking it over changes nothing. */
function isSpare({ netlist, netOf }: Circuit, { cell, inputs }: Instance, pin: string, value: number): boolean {
  const designNet = inputs[cell.inputs.indexOf(pin)];
  if (designNet === OPEN) return true;
  let [net, wanted] = [netOf[designNet], value];
  for (; [GateType.Buffer, GateType.Not].includes(netlist.types[net]); net = netlist.faninOf(net)[0]) {
    wanted ^= Number(netlist.types[net] === GateType.Not);
  }
  return netlist.types[net] === GateType.Zero + wanted;
}

function stateOutput({ outputs }: Cell): number {
  return outputs.findIndex(({ value, enable }) => !enable && evaluate(value, () => 'X', 1) !== 'X');
}

/** Makes every clock gate in front of a flip-flop pass its clock while the chains shift. */
export function openClockGates(circuit: Circuit, editor: DesignEditor, enable: number): void {
  const gating = faninCone(
    circuit.netlist,
    circuit.registers.flatMap(({ high }) => high),
  );
  for (const { instance: index, net } of circuit.openLatches) {
    const instance = circuit.design.instances[index];
    const next = instance.cell.storage?.next;
    if (gating[net] === 0 || !next) continue;
    const opens = (values: ReadonlyMap<string, 0 | 1>): boolean =>
      evaluate(next, (pin) => values.get(pin) ?? 'X') === 1;
    const spare = (values: ReadonlyMap<string, 0 | 1>): boolean =>
      [...values].every(([pin, value]) => isSpare(circuit, instance, pin, 1 - value));
    // An unused test-enable pin costs no gate.
    const free = fewestPins(pinsOf(next), (values) => opens(values) && spare(values));
    for (const [pin, value] of free ?? fewestPins(pinsOf(next), opens) ?? []) {
      editor.reconnect(index, pin, (old) =>
        editor.override(`${instance.name}_scan_gate`, free ? OPEN : old, enable, value),
      );
    }
  }
}

/** Puts flip-flops into chains, each in the cheapest way that its cell and its library allow. */
export class Stitcher {
  readonly #circuit: Circuit;
  readonly #editor: DesignEditor;
  readonly #enable: number;
  readonly #scanCells = new Map<string, Match | undefined>();

  constructor(circuit: Circuit, editor: DesignEditor, enable: number) {
    this.#circuit = circuit;
    this.#editor = editor;
    this.#enable = enable;
  }

  /** Makes an instance shift from `scanIn`, and returns the net that shows its state. */
  stitch(index: number, scanIn: number): number {
    const editor = this.#editor;
    if (!this.#useOwnPins(index, scanIn) && !this.#replaceCell(index, scanIn)) this.#addMultiplexer(index, scanIn);
    const instance = editor.instances[index];
    const output = stateOutput(instance.cell);
    if (instance.outputs[output] !== OPEN) return instance.outputs[output];
    const net = editor.addNet(`${instance.name}_scan_q`);
    editor.instances[index] = { ...instance, outputs: instance.outputs.with(output, net) };
    return net;
  }

  #useOwnPins(index: number, scanIn: number): boolean {
    const instance = this.#editor.instances[index];
    const { scan } = instance.cell;
    const level = shiftLevel(instance.cell);
    if (!scan || !isSpare(this.#circuit, instance, scan.enable, 1 - level)) return false;
    this.#editor.reconnect(index, scan.input, () => scanIn);
    this.#editor.reconnect(index, scan.enable, () => this.#editor.override('', OPEN, this.#enable, level));
    return true;
  }

  #replaceCell(index: number, scanIn: number): boolean {
    const instance = this.#editor.instances[index];
    const needed = [...instance.outputs.keys()].filter((output) => instance.outputs[output] !== OPEN);
    const key = `${needed.join()} ${instance.cell.name}`;
    // A scan cell would put its multiplexer behind a controller's reset, which is to override every mode.
    if (instance.cell.origin !== 'library' || this.#editor.hasAddedReset) return false;
    if (!this.#scanCells.has(key)) this.#scanCells.set(key, matchScanCell(instance.cell, needed, this.#editor.library));
    const match = this.#scanCells.get(key);
    if (!match) return false;
    const { cell } = match;
    const inputs = cell.inputs.map(
      (pin) => instance.inputs[match.inputs.indexOf(pin)] ?? (pin === cell.scan?.input ? scanIn : this.#enable),
    );
    const outputs = cell.outputs.map((_, output) => instance.outputs[match.outputs.indexOf(output)] ?? OPEN);
    this.#editor.instances[index] = { ...instance, cell, inputs, outputs };
    return true;
  }

  #addMultiplexer(index: number, scanIn: number): void {
    const editor = this.#editor;
    const { name, cell } = editor.instances[index];
    const data = dataPinOf(cell);
    if (!data) throw new Error(`${cell.name} has no data pin`);
    editor.interceptData(index, data.pin, (net) => editor.mux(`${name}_scan_mux`, this.#enable, net, scanIn));
    for (const [pin, value] of data.forced)
      editor.reconnect(index, pin, (net) => editor.override(`${name}_scan_${pin}`, net, this.#enable, value));
  }
}

const dataPins = new WeakMap<Cell, ReturnType<typeof findDataPin>>();

export function dataPinOf(cell: Cell): ReturnType<typeof findDataPin> {
  if (!dataPins.has(cell))
    dataPins.set(cell, cell.storage && stateOutput(cell) >= 0 ? findDataPin(cell.storage.next) : undefined);
  return dataPins.get(cell);
}
