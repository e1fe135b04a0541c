import { OPEN, type Circuit, type DesignEditor } from '@core/design';
import { dataPinOf, isSpare, matchScanCell, shiftLevel, visibleOutput, type Match } from '@core/design/internal';
import { GateType } from '@core/netlist';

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
    // The bits of a multi-bit cell share its scan enable, though they need not all shift, or shift together.
    const isSlice = editor.instances[index].bank !== undefined;
    if (isSlice || (!this.#useOwnPins(index, scanIn) && !this.#replaceCell(index, scanIn)))
      this.#addMultiplexer(index, scanIn);
    const instance = editor.instances[index];
    const output = visibleOutput(instance.cell);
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
    const key = `${needed.join()} ${instance.cell.name} ${JSON.stringify(instance.cell.parameters)}`;
    // A scan cell would put its multiplexer behind a controller's reset, which is to override every mode.
    if (instance.cell.origin !== 'library' || this.#editor.hasAddedReset) return false;
    if (!this.#scanCells.has(key)) this.#scanCells.set(key, matchScanCell(instance.cell, needed, this.#editor.library));
    const match = this.#scanCells.get(key);
    if (!match) return false;
    const { cell } = match;
    const enable = shiftLevel(cell) === 1 ? this.#enable : this.#editor.inverse(this.#enable);
    const inputs = cell.inputs.map(
      (pin) => instance.inputs[match.inputs.indexOf(pin)] ?? (pin === cell.scan?.input ? scanIn : enable),
    );
    const outputs = cell.outputs.map((_, output) => instance.outputs[match.outputs.indexOf(output)] ?? OPEN);
    this.#editor.instances[index] = { ...instance, cell, inputs, outputs };
    return true;
  }

  #addMultiplexer(index: number, scanIn: number): void {
    const editor = this.#editor;
    const { name, cell, bank } = editor.instances[index];
    const data = dataPinOf(cell);
    if (!data) throw new Error(`${cell.name} has no data pin`);
    editor.interceptData(index, data.pin, (net) => editor.mux(`${name}_scan_mux`, this.#enable, net, scanIn));
    for (const [pin, value] of data.forced) {
      const hint = `${bank?.name ?? name}_scan_${pin}`;
      // A pin that the source ties to the level that is needed, such as an unused scan enable, takes no gate.
      const isTied = bank && isSpare(this.#circuit, this.#circuit.design.instances[index], pin, value);
      editor.reconnect(index, pin, (net) => {
        if (!isTied) return editor.override(hint, net, this.#enable, value);
        return net === OPEN ? editor.gate(hint, value === 1 ? GateType.One : GateType.Zero, []) : net;
      });
    }
  }
}
