// Which instances are the pads of a design, and what their pins do.
import { evaluate, OPEN, pinsOf, WIRE, type Design, type Instance } from '@core/design';
import { fewestPins, netOnPin, portNets, Wiring } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';

/** What an input pin of a pad does for its port. A `setting` is anything else, such as the switch of a pull-up. */
export interface PadPin {
  readonly role: 'data' | 'enable' | 'setting';
  readonly inverted?: boolean;
  /** The value that turns a driver off. */
  readonly off?: 0 | 1;
}

export interface Pad {
  readonly index: number;
  /** The net of its port bit. */
  readonly port: number;
  /** Its pins but for that on the port. */
  readonly pins: ReadonlyMap<string, PadPin>;
}

/** The output of an instance that copies or inverts a port, if it has one. */
export function receiverOf(
  wiring: Wiring,
  instance: Instance,
  port: number,
): { output: number; inverted: boolean } | undefined {
  for (const [output, { value, enable, weak }] of instance.cell.outputs.entries()) {
    const pin = (enable ?? weak) ? undefined : wiring.decidingPin(instance, value);
    if (pin?.net === port) return { output, inverted: pin.inverted };
  }
  return undefined;
}

/** The data pin of a driver, even if it is tied. */
function dataPinOf(wiring: Wiring, instance: Instance, output: number): { pin: string; inverted: boolean } | undefined {
  const { value } = instance.cell.outputs[output];
  const [pin, ...others] = new Set(pinsOf(value));
  const isOnly = pinsOf(value).length > 0 && others.length === 0;
  return (
    wiring.decidingPin(instance, value) ?? (isOnly ? { pin, inverted: evaluate(value, () => 1) === 0 } : undefined)
  );
}

/** The pin that alone can turn a driver off, with that value. One that is not tied is preferred. */
function switchOf(wiring: Wiring, instance: Instance, output: number): [pin: string, off: 0 | 1] | undefined {
  const { enable } = instance.cell.outputs[output];
  if (!enable) return undefined;
  const isTied = (pin: string): number => Number(wiring.valueOf(netOnPin(instance, pin)) !== 'X');
  const pins = [...new Set(pinsOf(enable))].sort((a, b) => isTied(b) - isTied(a));
  const values = fewestPins(pins, (given) => evaluate(enable, (pin) => given.get(pin) ?? 'X') === 0);
  return values?.size === 1 ? [...values][0] : undefined;
}

function refuseStorage(wiring: Wiring, { name, location }: Instance, port: number): never {
  const message = `${quote(name)} both stores a value and drives ${quote(wiring.design.nets[port])}, so no boundary cell fits between`;
  throw new InputError({
    code: 'cannot-scan',
    message,
    remedy: 'Use a flip-flop and a three-state buffer there.',
    location,
  });
}

/** Only the first driver of a port is described as that. The others stay off under `EXTEST`. */
function driverPins(wiring: Wiring, instance: Instance, output: number, isFirst: boolean): [string, PadPin][] {
  const [data, off] = [dataPinOf(wiring, instance, output), switchOf(wiring, instance, output)];
  const isMain = isFirst && data !== undefined;
  return [
    ...(data && isMain ? [[data.pin, { role: 'data', inverted: data.inverted }] satisfies [string, PadPin]] : []),
    ...(off ? [[off[0], { role: isMain ? 'enable' : 'setting', off: off[1] }] satisfies [string, PadPin]] : []),
  ];
}

/**
 * The pad cells, three-state drivers and pulls on some port bits. A driver that a tie keeps off has no data pin, unless
 * its port is `wanted` as an output.
 */
export function findPads(wiring: Wiring, ports: readonly number[], wanted: number): Pad[] {
  const pads = new Map<Instance, Pad>();
  const add = (instance: Instance, port: number, known: readonly [string, PadPin][] = []): void => {
    const others = instance.cell.inputs.filter((pin) => ![port, OPEN].includes(netOnPin(instance, pin)));
    const pins = new Map<string, PadPin>([...others.map((pin) => [pin, { role: 'setting' }] as const), ...known]);
    if (!pads.has(instance)) pads.set(instance, { index: wiring.indexOf(instance), port, pins });
  };
  for (const port of ports) {
    let isFirst = true;
    for (const { instance, output } of wiring.connections.driversOf(port)) {
      const { special, storage, outputs } = instance.cell;
      const { enable, weak } = outputs[output];
      if (!enable && !weak && !(special && !storage && dataPinOf(wiring, instance, output))) continue;
      if (storage) refuseStorage(wiring, instance, port);
      const drives = !weak && (port === wanted || !enable || wiring.evaluate(instance, enable) !== 0);
      add(instance, port, drives ? driverPins(wiring, instance, output, isFirst) : []);
      isFirst &&= !drives;
    }
    for (const reader of wiring.connections.readersOf(port))
      if (reader.cell.special && !reader.cell.storage && receiverOf(wiring, reader, port)) add(reader, port);
  }
  return [...pads.values()];
}

/**
 * A gate cannot pass a floating value on, so the cells of an output go in front of its three-state drivers, even if an
 * assignment lies between. This moves such drivers onto the port, which then gives the net its value.
 */
export function withDriversOnPorts(design: Design): Design {
  const wiring = new Wiring(design);
  const ports = new Set(portNets(design).values());
  const instances: (Instance | undefined)[] = [...design.instances];
  const moved = new Map<number, number>();
  const aliasOf = (net: number): Instance | undefined => {
    const driver = wiring.connections.soleDriver(net)?.instance;
    return driver?.cell === WIRE ? driver : undefined;
  };
  for (const port of ports) {
    const passed = new Set([port]);
    let bus = port;
    for (let alias = aliasOf(bus); alias && !passed.has(alias.inputs[0]); alias = aliasOf(bus))
      passed.add((bus = alias.inputs[0]));
    const [alias, drivers] = [aliasOf(port), wiring.connections.driversOf(bus)];
    if (!alias || !drivers.some(({ instance, output }) => instance.cell.outputs[output].enable)) continue;
    if (ports.has(bus) || moved.has(bus)) {
      const names = [moved.get(bus) ?? bus, port].map((net) => quote(design.nets[net]));
      const message = `${names.join(' and ')} share three-state drivers, and a boundary cell can serve only one of them`;
      throw new InputError({
        code: 'cannot-scan',
        message,
        remedy: 'Give each its own driver.',
        location: alias.location,
      });
    }
    moved.set(bus, port);
    const isRead = wiring.connections
      .readersOf(bus)
      .some((reader) => reader !== alias && !drivers.some(({ instance }) => instance === reader));
    instances[wiring.indexOf(alias)] = isRead
      ? { ...alias, name: design.nets[bus], inputs: [port], outputs: [bus] }
      : undefined;
    const onPort = (nets: readonly number[]): number[] => nets.map((net) => (net === bus ? port : net));
    for (const { instance } of drivers) {
      const name = instance.name === design.nets[bus] ? design.nets[port] : instance.name;
      instances[wiring.indexOf(instance)] = {
        ...instance,
        name,
        inputs: onPort(instance.inputs),
        outputs: onPort(instance.outputs),
      };
    }
  }
  return moved.size > 0 ? { ...design, instances: instances.filter((each) => each !== undefined) } : design;
}
