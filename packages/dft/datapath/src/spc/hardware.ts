// Adds the chosen elements to the gates, and the pins through which a tester takes the controller's place.
import { DesignEditor, overrideNextState, stateNet, type Design, type Library } from '@core/design';
import type { RtlPort } from '@core/rtl';
import type { Datapath } from './datapath.js';
import type { Element, Thru } from './elements.js';

/** All pins are nets of the design. */
export interface Hardware {
  readonly design: Design;
  /** The design with the tester's access alone, which tells the two areas apart. */
  readonly accessOnly: Design;
  /** There is none if the datapath has no control signal. */
  readonly modePin?: number;
  /** For each control line. */
  readonly linePins: readonly number[];
  /** The pins that stand in for the controller's data and for spare bits. */
  readonly dataPins: ReadonlyMap<number, number>;
  /** The pin that turns each element on. */
  readonly elementPins: ReadonlyMap<Element, number>;
  readonly statusPins: readonly number[];
}

/** A user's name as a part of a plain identifier. */
const plain = (name: string): string => name.replace(/\W+/g, '_').replace(/_$/, '');

/** Puts logic before some bits of a port. `connect` is called once for each bit, with what it reads so far. */
function intercept(
  editor: DesignEditor,
  { modules }: Datapath,
  { module, port }: RtlPort,
  connect: (net: number, present: number) => number,
): void {
  const { nets, pins } = modules[module].inputs[port];
  nets.forEach((net, place) => {
    let replacement: number | undefined;
    for (const [instance, pin] of pins[place])
      editor.reconnect(
        instance,
        editor.instances[instance].cell.inputs[pin],
        (old) => (replacement ??= connect(net, old)),
      );
  });
}

function addAccess(editor: DesignEditor, datapath: Datapath): Omit<Hardware, 'design' | 'accessOnly' | 'elementPins'> {
  const { modules, lines, controlData, innerResets, status, graph } = datapath;
  const statusPins = Array.from(status, (net) =>
    editor.addPort(`t_status_${plain(modules[graph.driverOf(net)?.module ?? 0].name)}`, net),
  );
  const dataPins = new Map<number, number>();
  if (lines.length + controlData.size + innerResets.length === 0) return { linePins: [], dataPins, statusPins };
  const modePin = editor.addPort('t_mode');
  const takeOver = (hint: string, net: number): [pin: number, net: number] => {
    const pin = editor.addPort(hint);
    return [pin, editor.mux(`${editor.nameOf(pin)}_line`, modePin, net, pin)];
  };
  const linePins = lines.map(({ port, net }) => {
    const { name, inputs } = modules[port.module];
    const [pin, line] = takeOver(`t_${inputs[port.port].role}_${plain(name)}`, net);
    intercept(editor, datapath, port, (own, present) => (own === net ? line : present));
    return pin;
  });
  const taken = new Map<number, number>();
  for (const net of controlData) {
    const [pin, line] = takeOver(`t_control_${plain(editor.nameOf(net))}`, net);
    dataPins.set(net, pin);
    taken.set(net, line);
  }
  modules.forEach(({ inputs }, module) =>
    inputs.forEach(({ role }, port) => {
      if (role === 'data' && datapath.isInner(module))
        intercept(editor, datapath, { module, port }, (net, present) => taken.get(net) ?? present);
    }),
  );
  for (const [port, value] of innerResets)
    intercept(editor, datapath, port, (net) => editor.override('t_unreset', net, modePin, value));
  return { modePin, linePins, dataPins, statusPins };
}

function addThru(editor: DesignEditor, datapath: Datapath, thru: Thru, pin: number): void {
  const { kind, module, input, constant, bits } = thru;
  const hint = `${editor.nameOf(pin)}_gate`;
  if (kind === 'mask') {
    const [nets, own] = [datapath.modules[module].inputs[1 - input].nets, datapath.netsAt(module, 1 - input)];
    return intercept(editor, datapath, { module, port: 1 - input }, (net, present) =>
      editor.override(hint, present, pin, constant.get(own[nets.indexOf(net)]) ?? 0),
    );
  }
  const { nets, pins } = datapath.modules[module].inputs[input];
  const bypassed = new Map<number, (present: number) => number>();
  for (const [from, to] of bits) {
    const [instance, at] = pins[nets.indexOf(from)]?.at(0) ?? [];
    const source = instance === undefined || at === undefined ? from : editor.instances[instance].inputs[at];
    let output: number | undefined;
    bypassed.set(to, (present) => (output ??= editor.mux(hint, pin, present, source)));
  }
  for (const reader of datapath.graph.readers({ module, port: 0 }))
    if (datapath.isInner(reader.module) && datapath.modules[reader.module].inputs[reader.port].role === 'data')
      intercept(editor, datapath, reader, (net, present) => bypassed.get(net)?.(present) ?? present);
}

/** A bypass goes in after those that feed it, and before any mask behind it. */
function inOrder({ circuit: { netOf } }: Datapath, elements: readonly Element[]): Element[] {
  const place = (element: Element): number =>
    element.kind === 'bypass' ? Math.max(...element.bits.map(([, to]) => netOf[to])) : netOf.length ** 2;
  return elements.toSorted((a, b) => place(a) - place(b));
}

export function addHardware(datapath: Datapath, elements: readonly Element[], library?: Library): Hardware {
  const { modules, words, stored, circuit, firstSpare } = datapath;
  const editor = new DesignEditor(circuit.design, library);
  const access = addAccess(editor, datapath);
  const accessOnly = { ...editor.design, instances: [...editor.instances], ports: [...editor.design.ports] };
  const dataPins = new Map(access.dataPins);
  const sourceOf = (net: number): number => {
    if (net >= firstSpare && !dataPins.has(net)) dataPins.set(net, editor.addPort(`t_data_${net - firstSpare}`));
    return net >= firstSpare ? (dataPins.get(net) ?? net) : net;
  };
  const elementPins = new Map<Element, number>();
  for (const element of inOrder(datapath, elements)) {
    const [name, bits] = [plain(modules[element.module].name), words.get(element.module) ?? []];
    if (element.kind === 'output') {
      bits.forEach((net, place) => editor.addPort(`t_out_${name}_${place}`, net));
      continue;
    }
    const pin = editor.addPort(`t_${element.kind === 'multiplexer' ? 'load' : element.kind}_${name}`);
    elementPins.set(element, pin);
    if (element.kind === 'hold')
      for (const { instance } of bits.flatMap((net) => stored.get(net) ?? []))
        overrideNextState(editor, instance, pin, stateNet(editor, instance));
    else if (element.kind === 'multiplexer')
      for (const [from, to] of element.bits) {
        const { instance = -1, inverted } = stored.get(to) ?? {};
        overrideNextState(editor, instance, pin, inverted ? editor.inverse(sourceOf(from)) : sourceOf(from));
      }
    else addThru(editor, datapath, element, pin);
  }
  return { ...access, design: editor.design, accessOnly, dataPins, elementPins };
}
