// Yosys takes a `z` for a don't-care, except in the plainest `?:`. So each signal that may float is split into a value and
// an enable, which are ordinary logic, and the two meet again in a three-state driver wherever the signal is used.
import { Floating, isRegister, type Carrier } from './floating.js';
import type { Bit, ModuleEditor } from './module-editor.js';

const RAILS = ['value', 'enable'] as const;
type Rail = (typeof RAILS)[number];

class Splitter {
  readonly #rails = new Map<Carrier, Record<Rail, number>>();

  constructor(
    readonly editor: ModuleEditor,
    readonly floating: Floating,
  ) {}

  split(carrier: Carrier): void {
    const { editor } = this;
    const { cell, index, net, data } = carrier;
    const rails = this.#railsOf(carrier);
    for (const rail of RAILS) {
      const [first, ...others] = data.map((bit) => this.#read(bit, rail));
      if (isRegister(cell)) this.#store(carrier, rail, first, others.at(0));
      else {
        const selects = cell.connections[cell.type === '$tribuf' ? 'EN' : 'S'];
        const chosen = others.reduce((A, B, choice) => {
          const Y = editor.addBit();
          editor.addCell('$mux', { A, B, S: selects[choice], Y }, cell, { WIDTH: 1 });
          return Y;
        }, first);
        editor.addCell('$_BUF_', { A: chosen, Y: rails[rail] }, cell);
      }
    }
    cell.connections[isRegister(cell) ? 'Q' : 'Y'][index] = editor.addBit();
    if (data.some((bit) => bit !== 'z'))
      editor.addCell('$tribuf', { A: rails.value, EN: rails.enable, Y: net }, cell, { WIDTH: 1 });
  }

  #railsOf(carrier: Carrier): Record<Rail, number> {
    const rails = this.#rails.get(carrier) ?? { value: this.editor.addBit(), enable: this.editor.addBit() };
    this.#rails.set(carrier, rails);
    return rails;
  }

  #read(bit: Bit, rail: Rail): Bit {
    if (bit === 'z') return rail === 'value' ? 'x' : '0';
    const drivers = this.floating.driversOf(bit);
    if (!drivers) return rail === 'value' || bit === 'x' ? bit : '1';
    // The value of several drivers is that of their bus, so that contention stays unknown.
    if (rail === 'value' && drivers.length > 1) return bit;
    return drivers
      .map((driver) => this.#railsOf(driver)[rail])
      .reduce((A, B) => {
        const Y = this.editor.addBit();
        this.editor.addCell('$_OR_', { A, B, Y }, drivers[0].cell);
        return Y;
      });
  }

  /** A register that may hold a `z` becomes two, named after it. */
  #store(carrier: Carrier, rail: Rail, D: Bit, reset: Bit | undefined): void {
    const { editor } = this;
    const { cell, net } = carrier;
    const Q = this.#railsOf(carrier)[rail];
    const controls = Object.fromEntries(Object.entries(cell.connections).map(([pin, bits]) => [pin, bits[0]]));
    editor.addCell(cell.type, { ...controls, D, Q }, cell, { ...cell.parameters, WIDTH: 1, ARST_VALUE: reset });
    const named = editor.wireOf(net);
    if (!named) return;
    const [name, { bits, offset = 0, upto }] = named;
    const place = offset + (upto ? bits.length - 1 - bits.indexOf(net) : bits.indexOf(net));
    let own = `${name}_${rail}${bits.length > 1 ? `[${place}]` : ''}`;
    while (own in editor.top.netnames) own += '_';
    editor.top.netnames[own] = { bits: [Q] };
  }
}

/** Gives every `z` a three-state driver. Returns false, having changed nothing, if Yosys needs no help with them. */
export function keepThreeStates(editor: ModuleEditor): boolean {
  const floating = new Floating(editor);
  if (floating.isPlain) return false;
  const splitter = new Splitter(editor, floating);
  for (const carrier of floating.carriers) splitter.split(carrier);
  return true;
}
