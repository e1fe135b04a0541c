// Parts a design into its pads and its logic. Each signal between the two becomes a port of the logic, and will get a cell.
import { DesignEditor, OPEN, WIRE, type Design, type Instance, type Port } from '@core/design';
import { netOnPin, Wiring } from '@core/design/internal';
import { findPads, receiverOf, type Pad, type PadPin } from './pads.js';

/** A signal between the logic and a pad, or a port that has none. */
export interface Crossing extends Omit<PadPin, 'role'> {
  /** A `status` is a further output of a pad. */
  readonly role: PadPin['role'] | 'input' | 'status';
  /** The port bit. */
  readonly pin: string;
  /** The nets on the side of the logic, and on that of the pad. */
  readonly inner: number;
  readonly outer: number;
  /** For an input, the net that it is in the whole design. */
  readonly original?: number;
}

export interface Ring {
  readonly logic: Design;
  readonly pads: readonly Instance[];
  /** In the order of the ports. */
  readonly crossings: readonly Crossing[];
  /** The index of each instance in the logic, by its name in the whole design. */
  readonly indices: ReadonlyMap<string, number>;
}

export function isInput({ role }: Crossing): boolean {
  return role === 'input' || role === 'status';
}

class Parting {
  readonly crossings: Crossing[] = [];
  readonly editor: DesignEditor;
  /** For each port bit that the logic touches itself, the net that it uses in its place. */
  readonly moved = new Map<number, number>();
  readonly #wiring: Wiring;

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
    this.editor = new DesignEditor(wiring.design);
  }

  /** Gives each pin of a pad that the logic drives a net of its own. A tie needs no cell, unless it is data or `isPort`. */
  cutInputs({ index, port, pins }: Pad, isPort: boolean, supplies: ReadonlySet<number>): void {
    const { editor } = this;
    for (const [pin, use] of pins) {
      const net = netOnPin(editor.instances[index], pin);
      const isFixed = this.#wiring.valueOf(net) !== 'X' || supplies.has(net);
      if (isFixed && use.role !== 'data' && !(isPort && use.role === 'enable')) continue;
      const name = `${this.#stem(port)}_${use.role}`;
      const [inner, outer] = [editor.addNet(`${name}_core`), editor.addNet(`${name}_pad`)];
      if (net !== OPEN)
        editor.instances.push({ name: editor.nameOf(inner), cell: WIRE, inputs: [net], outputs: [inner] });
      editor.reconnect(index, pin, () => outer);
      this.crossings.push({ ...use, pin: editor.nameOf(port), inner, outer });
    }
  }

  /** Cuts the outputs of a pad that the logic reads. With `isWanted`, the one that shows the port is cut in any case. */
  cutOutputs({ index, port }: Pad, read: ReadonlySet<number>, isWanted: boolean): void {
    const { editor } = this;
    const receiver = receiverOf(this.#wiring, this.#wiring.design.instances[index], port);
    const isFirst = !this.#hasInput(port);
    const outputs = editor.instances[index].outputs.map((net, output) => {
      const shows = output === receiver?.output && isFirst;
      if (net === port || !(read.has(net) || (shows && isWanted))) return net;
      const inner = net === OPEN ? editor.addNet(`${this.#stem(port)}_core`) : net;
      const outer = editor.addNet(`${this.#stem(port)}_pad`);
      const use = shows ? ({ role: 'input', inverted: receiver.inverted } as const) : ({ role: 'status' } as const);
      this.crossings.push({ ...use, pin: editor.nameOf(port), inner, outer, original: net === OPEN ? undefined : net });
      return outer;
    });
    editor.instances[index] = { ...editor.instances[index], outputs };
  }

  /** Cuts a port from the logic that drives or reads it without a pad. */
  cutPort(port: number, use: { isDriven: boolean; isRead: boolean; isWanted: boolean }): void {
    const hasInput = this.#hasInput(port);
    if (!use.isDriven && !use.isRead && (hasInput || !use.isWanted)) return;
    const inner = this.editor.addNet(`${this.#stem(port)}_core`);
    const role = use.isDriven ? 'data' : hasInput ? 'status' : 'input';
    this.moved.set(port, inner);
    this.crossings.push({ role, pin: this.editor.nameOf(port), inner, outer: port, original: port });
  }

  #hasInput(port: number): boolean {
    return this.crossings.some(({ role, pin }) => role === 'input' && pin === this.editor.nameOf(port));
  }

  #stem(port: number): string {
    return this.editor.nameOf(port).replace(/\W+/g, '_').replace(/(.)_$/, '$1');
  }
}

/** Ports that were added for test stay with the logic, and so do the `supplies`. `tdo` is the name of that pin. */
export function partDesign(design: Design, supplies: Iterable<string>, tdo: string): Ring {
  const [wiring, supplyNames] = [new Wiring(design), new Set(supplies)];
  const pins = design.ports.filter(({ added }) => added !== 'dft');
  const bits = pins.flatMap(({ nets, direction }) => nets.map((net) => ({ net, direction, name: design.nets[net] })));
  const [powering, signals] = [true, false].map((is) => bits.filter(({ name }) => supplyNames.has(name) === is));
  const [parting, output] = [new Parting(wiring), signals.find(({ name }) => name === tdo)?.net ?? OPEN];
  const { editor, moved } = parting;
  const pads = findPads(
    wiring,
    signals.map(({ net }) => net),
    output,
  );
  for (const pad of pads) parting.cutInputs(pad, pad.port === output, new Set(powering.map(({ net }) => net)));
  const outside = new Set(pads.map(({ index }) => index));
  const inLogic = editor.instances.filter(({ cell }, index) => !outside.has(index) && !cell.inert);
  const [read, driven] = (['inputs', 'outputs'] as const).map((side) => new Set(inLogic.flatMap((each) => each[side])));
  read.delete(OPEN);
  for (const { net, direction } of signals) {
    const isWanted = direction !== 'output' && net !== output;
    for (const pad of pads) if (pad.port === net) parting.cutOutputs(pad, read, isWanted);
    parting.cutPort(net, { isDriven: driven.has(net), isRead: read.has(net), isWanted });
  }

  const order = new Map(signals.map(({ name }, place) => [name, place]));
  const crossings = parting.crossings.toSorted((a, b) => (order.get(a.pin) ?? 0) - (order.get(b.pin) ?? 0));
  const inside = (nets: readonly number[]): number[] => nets.map((net) => moved.get(net) ?? net);
  const port = (direction: Port['direction'], net: number): Port => ({
    name: editor.nameOf(net),
    direction,
    nets: [net],
  });
  const own = editor.instances.filter((_, index) => !outside.has(index));
  const instances = own.map((instance): Instance => {
    if (instance.cell.inert) return instance;
    // A generic cell goes by the net that it drives.
    const namesake = instance.outputs.find((net) => moved.has(net) && design.nets[net] === instance.name);
    const name = namesake === undefined ? instance.name : editor.nameOf(inside([namesake])[0]);
    return { ...instance, name, inputs: inside(instance.inputs), outputs: inside(instance.outputs) };
  });
  const indices = new Map(own.map(({ name }, index) => [name, index]));
  const logic: Design = {
    ...editor.design,
    instances,
    ports: [
      ...powering.map(({ net }) => port('input', net)),
      ...crossings.map((crossing) => port(isInput(crossing) ? 'input' : 'output', crossing.inner)),
      ...design.ports.filter(({ added }) => added === 'dft'),
    ],
    repaired: design.repaired && { ...design.repaired, clocks: inside(design.repaired.clocks) },
    testMode: undefined,
    testModePin: undefined,
  };
  return { logic, pads: pads.map(({ index }) => editor.instances[index]), crossings, indices };
}
