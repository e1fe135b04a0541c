import { OPEN } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import { supplyLevel } from '../cells/supplies.js';
import type { Bit, Body } from './body.js';
import { widthOf, type Instantiation, type Node } from './syntax.js';
import { bitsOf, targetsOf } from './values.js';
import { naturalWidth } from './widths.js';

const PINS_SHOWN = 12;
const FEW_PINS = 32;

/** The nets on the connections of one instance, or of one element of an array of instances. The lowest bit is first. */
export class Terminals {
  /** Counted from the right of the array. */
  element = 0;
  /** By connection. The elements of an array share them, since each would otherwise expand a whole bus. */
  readonly #inputs: (Bit[] | undefined)[] = [];
  readonly #outputs: (number[] | undefined)[] = [];

  constructor(
    readonly body: Body,
    readonly instance: Instantiation,
    readonly warnings: Diagnostic[],
  ) {}

  input(index: number, width: number): number[] {
    const { body } = this;
    const value = this.instance.values[index];
    if (!value) return new Array<number>(width).fill(OPEN);
    const given = naturalWidth(body, value);
    if (value.kind === 'name' && given === 1 && width === 1) return [body.firstNet(value.name, value.at)];
    const start = this.#start(value, given, width);
    const bits = (this.#inputs[index] ??= bitsOf(body, value, this.#isShared(value, given, width) ? width : given));
    return bits.slice(start, start + width).map((bit) => body.netOf(bit));
  }

  output(index: number, width: number): number[] {
    const value = this.instance.values[index];
    if (!value) return new Array<number>(width).fill(OPEN);
    const nets = (this.#outputs[index] ??= targetsOf(this.body, value));
    if (nets.length === width) return nets.slice();
    const start = this.#start(value, nets.length, width);
    if (!this.instance.array) for (const net of nets.slice(width)) this.body.drive(net, '0');
    return Array.from({ length: width }, (_, bit) => nets.at(start + bit) ?? OPEN);
  }

  /** Whether a connection is made of nets alone, so that it can be driven. */
  isDrivable(index: number): boolean {
    const drivable = (node: Node): boolean =>
      'name' in node || (node.kind === 'concatenation' && node.operands.every(drivable));
    const value = this.instance.values[index];
    return !value || drivable(value);
  }

  /** How wide a connection is, for a port whose own width nothing declares. */
  width(index: number): number {
    const value = this.instance.values[index];
    if (!value) return 0;
    if (value.kind === 'number' && !value.sized) return Math.max(1, value.digits.lastIndexOf('1') + 1);
    const [given, count] = [naturalWidth(this.body, value), widthOf(this.instance.array)];
    return given % count === 0 ? given / count : given;
  }

  /** Whether every element takes the whole of a connection. */
  #isShared(value: Node, given: number, width: number): boolean {
    return given !== width * widthOf(this.instance.array) || (value.kind === 'number' && !value.sized);
  }

  /** Where this element's share of a connection begins. */
  #start(value: Node, given: number, width: number): number {
    if (given === width || (value.kind === 'number' && !value.sized)) return 0;
    if (!this.#isShared(value, given, width)) return this.element * width;
    const { sources } = this.body;
    const message = `${given} bit${given === 1 ? ' is' : 's are'} connected to a port of ${quote(this.instance.type)} that has ${width}`;
    if (this.instance.array) throw sources.error(value.at, 'bad-connection', message, 'Make the widths agree.');
    const remedy = 'Make the widths agree. As in Verilog, high bits are dropped or filled in.';
    this.warnings.push({
      severity: 'warning',
      code: 'port-width',
      message,
      remedy,
      location: sources.locate(value.at),
    });
    return 0;
  }
}

/**
 * Calls `connect` with each connection's port and index. A name that is no port is offered to `connectSupply`. If that
 * declines, a power pin is left out.
 */
export function matchPorts<Port>(
  body: Body,
  { at, type, pins, values }: Instantiation,
  ports: ReadonlyMap<string, Port>,
  order: readonly string[] | undefined,
  connect: (port: Port, index: number) => void,
  connectSupply?: (name: string, index: number) => boolean,
): void {
  const { sources } = body;
  if (!pins && values.length > (order?.length ?? 0)) {
    if (!order) {
      const remedy = 'Connect its pins by name, or give its Verilog model with --library.';
      throw sources.error(at, 'bad-connection', `the order of the pins of ${quote(type)} is not known`, remedy);
    }
    const message = `${quote(type)} has ${order.length} ports, but ${values.length} are connected`;
    throw sources.error(at, 'bad-connection', message, 'Correct the connections.');
  }
  const names = pins ?? order ?? [];
  const seen = pins && pins.length > FEW_PINS ? new Set<string>() : undefined;
  for (let index = 0; index < values.length; index++) {
    const name = names[index];
    const port = ports.get(name);
    if (port === undefined && !connectSupply?.(name, index) && supplyLevel(name) === undefined) {
      const known = [...ports.keys()];
      const listed = known.slice(0, PINS_SHOWN).join(', ') + (known.length > PINS_SHOWN ? '…' : '');
      const remedy = `Its pins are: ${listed || 'none'}. If it is another cell of that name, pass its library with --library.`;
      throw sources.error(values[index]?.at ?? at, 'unknown-pin', `${quote(type)} has no pin ${quote(name)}`, remedy);
    }
    if (seen ? seen.add(name).size <= index : pins && pins.indexOf(name) < index) {
      const message = `the pin ${quote(name)} is connected twice`;
      throw sources.error(values[index]?.at ?? at, 'bad-connection', message, 'Remove one connection.');
    }
    if (port !== undefined) connect(port, index);
  }
}
