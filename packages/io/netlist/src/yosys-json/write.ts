import { OPEN, pinsOf, type Cell, type Design, type Expression, type Instance, type Signal } from '@core/design';
import { joinBanks, pinIndex } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { pinGroups } from '../verilog/pin-groups.js';
import { writeParameters } from './parameters.js';
import type { Bit, JsonCell, JsonWire } from './schema.js';

/** Yosys numbers its nets from 2. */
const bitOf = (net: number): Bit => (net === OPEN ? 'z' : net + 2);

function yosysName(name: string): string {
  return name.replace(/^[\d$\\]/, '\\$&').replace(/[\s\p{Cc}]/gu, encodeURIComponent);
}

function wireOf({ range = [0, 0], nets }: Omit<Signal, 'name'>): JsonWire {
  const offset = Math.min(...range);
  return { bits: nets.map(bitOf).reverse(), ...(offset !== 0 && { offset }), ...(range[0] < range[1] && { upto: 1 }) };
}

const isInternal = ({ name, origin }: Cell): boolean => origin === 'generic' && /^\$_\w+_$/.test(name);

function isWrittenByName(cell: Cell): boolean {
  const opaque = cell.origin === 'module' && cell.outputs.every(({ value }) => value.op === 'unknown');
  return cell.origin === 'library' || isInternal(cell) || opaque;
}

/** A cell that Yosys does not know becomes its gates. */
class CellWriter {
  readonly cells = new Map<string, JsonCell>();
  #nextBit: number;

  constructor(
    design: Design,
    private readonly clock: Bit,
  ) {
    this.#nextBit = design.nets.length + 3;
  }

  write(instance: Instance, name: string | undefined): void {
    const { cell, outputs } = instance;
    if (isWrittenByName(cell)) return this.#named(instance, name);
    if (cell.outputs.some(({ weak }) => weak)) {
      throw new InputError({
        code: 'cannot-convert',
        message: `Yosys JSON has no weak drivers, and ${quote(instance.name)} is a pull-up, a pull-down or a keeper`,
        remedy: 'Write Verilog instead, or use a library cell there.',
        location: instance.location,
      });
    }
    const { storage } = cell;
    const direct = cell.outputs.findIndex(
      ({ value, enable }, index) => value.op === 'state' && !enable && outputs[index] !== OPEN,
    );
    const state = direct >= 0 ? bitOf(outputs[direct]) : this.#nextBit++;
    const emit = (expression: Expression, into?: Bit): Bit => this.#emit(expression, instance, state, into);
    if (storage) {
      const { clock, clear, preset } = storage;
      const [edge, control] = clock.op === 'not' ? ['N', clock.inputs[0]] : ['P', clock];
      const pins = { [storage.kind === 'latch' ? 'E' : 'C']: emit(control), D: emit(storage.next) };
      const family = storage.kind === 'latch' ? 'DLATCH' : 'DFF';
      const force = clear ?? preset;
      if (clear && preset) this.#gate(`${family}SR_${edge}PP`, { ...pins, S: emit(preset), R: emit(clear) }, state);
      else if (force) this.#gate(`${family}_${edge}P${clear ? 0 : 1}`, { ...pins, R: emit(force) }, state);
      else this.#gate(`${family}_${edge}`, pins, state);
    }
    cell.outputs.forEach(({ value, enable }, index) => {
      if (outputs[index] === OPEN || index === direct) return;
      if (enable) this.#gate('TBUF', { A: emit(value), E: emit(enable) }, bitOf(outputs[index]));
      else emit(value, bitOf(outputs[index]));
    });
  }

  #input({ cell, inputs }: Instance, index: number): Bit {
    const isClock = cell.storage && pinsOf(cell.storage.clock).includes(cell.inputs[index]);
    return inputs[index] === OPEN && isClock ? this.clock : bitOf(inputs[index]);
  }

  #named(instance: Instance, name: string | undefined): void {
    const { cell, outputs } = instance;
    const signals = [...pinGroups(cell).values()].flatMap(({ name, direction, pins }) => {
      const bits = pins.map((pin) =>
        pin.input === undefined ? bitOf(outputs[pin.outputs[0]]) : this.#input(instance, pin.input),
      );
      const filled = bits.map((bit) => (bit === 'z' && direction !== 'input' ? this.#nextBit++ : bit)).reverse();
      return bits.every((bit) => bit === 'z') && !isInternal(cell)
        ? []
        : [{ name: yosysName(name), direction, filled }];
    });
    const supplies = Array.from(instance.supplies ?? [], ([pin, net]) => ({
      name: yosysName(pin),
      direction: 'input' as const,
      filled: [bitOf(net)],
    }));
    const ports = [...signals, ...supplies];
    this.cells.set(name ?? `$${this.cells.size}`, {
      type: isInternal(cell) ? cell.name : yosysName(cell.name),
      ...(cell.parameters && { parameters: writeParameters(cell.parameters) }),
      port_directions: Object.fromEntries(ports.map(({ name, direction }) => [name, direction])),
      connections: Object.fromEntries(ports.map(({ name, filled }) => [name, filled])),
    });
  }

  #gate(type: string, inputs: Record<string, Bit>, into: Bit = this.#nextBit++): Bit {
    const output = 'D' in inputs ? 'Q' : 'Y';
    const pins = Object.entries({ ...inputs, [output]: into });
    this.cells.set(`$${this.cells.size}`, {
      type: `$_${type}_`,
      port_directions: Object.fromEntries(pins.map(([pin]) => [pin, pin === output ? 'output' : 'input'])),
      connections: Object.fromEntries(pins.map(([pin, bit]) => [pin, [bit]])),
    });
    return into;
  }

  #emit(expression: Expression, instance: Instance, state: Bit, into?: Bit): Bit {
    const inverted = expression.op === 'not';
    const core = inverted ? expression.inputs[0] : expression;
    let value: Bit;
    if (core.op === 'pin') value = this.#input(instance, pinIndex(instance.cell, core.name));
    else if (core.op === 'constant') value = core.value === 1 ? '1' : '0';
    else if (!('inputs' in core)) value = core.op === 'state' ? state : 'x';
    else if (core.op === 'not') value = this.#emit(core, instance, state);
    else {
      const bits = core.inputs.map((input) => this.#emit(input, instance, state));
      const type = core.op.toUpperCase();
      let next = 0;
      for (; bits.length - next > 2; next += 2) bits.push(this.#gate(type, { A: bits[next], B: bits[next + 1] }));
      const last = inverted ? type.replace(/AND|OR/, 'N$&') : type;
      if (bits.length > 1) return this.#gate(last, { A: bits[next], B: bits[next + 1] }, into);
      value = bits.at(0) ?? (core.op === 'and' ? '1' : '0');
    }
    return inverted || into !== undefined ? this.#gate(inverted ? 'NOT' : 'BUF', { A: value }, into) : value;
  }
}

function object(entries: Iterable<readonly [string, unknown]>): string {
  return `{${Array.from(entries, ([key, value]) => `\n    ${JSON.stringify(key)}: ${JSON.stringify(value)}`).join(',')}\n  }`;
}

/** The design as one module for Yosys's `read_json`. An implicit clock becomes the first port. */
export function writeYosysJson(design: Design): string {
  const clock = design.implicitClock;
  const clockPort = clock === undefined ? [] : [{ name: clock, direction: 'input', nets: [design.nets.length] }];
  const ports = [...clockPort, ...design.ports];
  const signals = [...ports, ...design.buses];
  const covered = new Set(signals.flatMap(({ nets }) => nets));
  const scalars = design.nets.flatMap((name, net) => (covered.has(net) ? [] : [{ name, nets: [net] }]));
  const wires = new Map([...signals, ...scalars].map((signal) => [yosysName(signal.name), wireOf(signal)]));
  const writer = new CellWriter(design, clock === undefined ? 'z' : bitOf(design.nets.length));
  for (const instance of joinBanks(design).instances) {
    // Cells and wires share one set of names in Yosys.
    const name = yosysName(instance.name);
    writer.write(instance, wires.has(name) || writer.cells.has(name) ? undefined : name);
  }
  const parts = [
    '"attributes": {"top": 1}',
    `"ports": ${object(ports.map((port) => [yosysName(port.name), { direction: port.direction, ...wireOf(port) }]))}`,
    `"cells": ${object(writer.cells)}`,
    `"netnames": ${object(wires)}`,
  ];
  return `{"creator": "Tauforge", "modules": {${JSON.stringify(yosysName(design.name))}: {\n  ${parts.join(',\n  ')}\n}}}\n`;
}
