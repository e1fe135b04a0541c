import { OPEN, pinsOf, type Cell, type Design, type Instance, type Signal } from '@core/design';
import { joinBanks, pinIndex } from '@core/design/internal';
import { isWrittenByName, verilogName, verilogNames, type VerilogNames } from './names.js';
import { pinGroups, positionalPin } from './pin-groups.js';
import { defineOwnCells, rangeText } from './write-cells.js';
import { asPrimitive, assignOutput, type Spelling } from './write-logic.js';
import { settingsText } from './write-parameters.js';
import { storageLines } from './write-storage.js';

/** The nets that stand for a constant written on the pins of cells, and can be written there again. */
function findLiterals({ instances, nets, ports, buses }: Design): Map<number, string> {
  const literals = new Map<number, string>();
  for (const { cell, inputs, outputs } of instances) {
    if (cell.origin !== 'wiring' || inputs.length > 0 || !/1'b[01x]$/.test(nets[outputs[0]])) continue;
    const [{ value }] = cell.outputs;
    literals.set(outputs[0], `1'b${value.op === 'constant' ? value.value : 'x'}`);
  }
  for (const { cell, inputs } of literals.size > 0 ? instances : []) {
    if (!isWrittenByName(cell)) for (const net of inputs) literals.delete(net);
    else {
      for (const { direction, pins } of pinGroups(cell).values())
        if (direction === 'inout') for (const { input = OPEN } of pins) literals.delete(inputs[input]);
    }
  }
  for (const signal of [...ports, ...buses]) for (const net of signal.nets) literals.delete(net);
  return literals;
}

class ModuleWriter {
  readonly #declarations: string[] = [];
  readonly #names: VerilogNames;
  readonly #literals: Map<number, string>;
  readonly #primitives = new Map<Cell, ReturnType<typeof asPrimitive>>();

  constructor(readonly design: Design) {
    this.#names = verilogNames(design);
    this.#literals = findLiterals(design);
  }

  write(): string {
    const { module, ports, clock } = this.#names;
    this.#declare();
    const body = this.design.instances.flatMap((instance, index) =>
      isWrittenByName(instance.cell) ? this.#cell(instance, index) : this.#generic(instance, index),
    );
    const header = (clock === undefined ? ports : [clock, ...ports]).map((port) => `\n  ${port}`).join(',');
    const indented = (lines: string[]): string => (lines.length > 0 ? `  ${lines.join('\n  ')}\n` : '');
    return `module ${module} (${header}\n);\n${indented(this.#declarations)}\n${indented(body)}endmodule\n`;
  }

  #declare(): void {
    const [{ design }, names, lines] = [this, this.#names, this.#declarations];
    const declared = new Uint8Array(design.nets.length);
    const type = (net: number): string => (names.registers.has(net) ? 'reg' : 'wire');
    const declare = (keyword: string, { range, nets }: Signal, name: string): void => {
      lines.push(`${keyword} ${rangeText(range)}${name};`);
      for (const net of nets) declared[net] = 1;
    };
    if (names.clock !== undefined) lines.push(`input ${names.clock};`);
    design.ports.forEach((port, index) => {
      declare(port.direction, port, names.ports[index]);
      if (names.registers.has(port.nets[0])) declare('reg', port, names.ports[index]);
    });
    design.buses.forEach((bus, index) => declare(type(bus.nets[0]), bus, names.buses[index]));
    names.nets.forEach((name, net) => {
      if (!declared[net] && !this.#literals.has(net)) lines.push(`${type(net)} ${name};`);
    });
  }

  #input({ cell, inputs }: Instance, index: number): string | undefined {
    const net = inputs[index];
    if (net !== OPEN) return this.#literals.get(net) ?? this.#names.nets[net];
    return cell.storage && pinsOf(cell.storage.clock).includes(cell.inputs[index]) ? this.#names.clock : undefined;
  }

  #cell(instance: Instance, index: number): string {
    const { cell, outputs } = instance;
    const positional = cell.portOrder?.[0] === positionalPin(0);
    const connections = new Map<string, string>();
    for (const { name, direction, pins } of pinGroups(cell).values()) {
      const bits = pins.map((pin) => {
        if (pin.input !== undefined) return this.#input(instance, pin.input);
        return outputs[pin.outputs[0]] === OPEN ? undefined : this.#names.nets[outputs[pin.outputs[0]]];
      });
      if (bits.every((bit) => bit === undefined)) continue;
      // A concatenation cannot leave a bit open.
      const filled = bits.map((bit) => bit ?? (direction === 'input' ? "1'bz" : this.#spare(instance)));
      connections.set(name, filled.length === 1 ? filled[0] : `{${filled.join(', ')}}`);
    }
    for (const [pin, net] of instance.supplies ?? [])
      connections.set(pin, this.#literals.get(net) ?? this.#names.nets[net]);
    const list = positional
      ? cell.portOrder.map((port) => connections.get(port) ?? '')
      : Array.from(connections, ([port, value]) => `.${verilogName(port)}(${value})`);
    return `${verilogName(cell.name)} ${settingsText(cell)}${this.#names.instances[index] ?? ''} (${list.join(', ')});`;
  }

  #spare({ name }: Instance): string {
    const wire = this.#names.fresh(`${name}_open`);
    this.#declarations.push(`wire ${wire};`);
    return wire;
  }

  #generic(instance: Instance, index: number): string[] {
    const { cell, outputs } = instance;
    const [names, name] = [this.#names, this.#names.instances[index]];
    if (this.#literals.has(outputs[0])) return [];
    if (!this.#primitives.has(cell)) this.#primitives.set(cell, asPrimitive(cell));
    const primitive = this.#primitives.get(cell);
    const pin = (pinName: string): string => this.#input(instance, pinIndex(cell, pinName)) ?? "1'bx";
    if (primitive) {
      const terminals = [
        outputs[0] === OPEN ? this.#spare(instance) : names.nets[outputs[0]],
        ...primitive.pins.map(pin),
      ];
      return [`${primitive.gate} ${name === undefined ? '' : `${name} `}(${terminals.join(', ')});`];
    }
    const state = names.states[index] ?? "1'bx";
    const spelling: Spelling = { pin, state, wire: (role) => names.fresh(`${instance.name}_${role}`) };
    if (cell.storage && name !== undefined) this.#declarations.push(`reg ${name};`);
    const lines = cell.storage ? storageLines(cell.storage, spelling, true) : [];
    outputs.forEach((net, output) => {
      if (net !== OPEN && !names.registers.has(net))
        lines.push(assignOutput(names.nets[net], cell.outputs[output], spelling));
    });
    return lines;
  }
}

/**
 * The design as one flat module, after the modules that are cells or black boxes of its own. An implicit clock becomes the first port.
 * `verilogNames` tells what everything is called there.
 */
export function writeVerilog(design: Design): string {
  const cells = defineOwnCells(design);
  return `${cells}${cells && '\n'}${new ModuleWriter(joinBanks(design)).write()}`;
}
