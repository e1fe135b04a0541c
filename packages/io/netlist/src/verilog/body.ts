import { functionCell, gateCell, logic, WIRE, type Cell, type Instance, type Port, type Signal } from '@core/design';
import { quote, type SourceLocation } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { noExtent, type Extent } from '../hierarchy.js';
import type { Box } from './black-boxes.js';
import type { Short } from './shorts.js';
import type { Sources } from './sources.js';
import { bitNames, widthOf, type Module, type Node, type Range } from './syntax.js';

/** A gate of an expression. It enters the body only when its value is needed. */
export interface Gate {
  readonly cell: Cell;
  readonly inputs: readonly Bit[];
  net?: number;
}

export type Constant = '0' | '1' | 'x' | 'z';
/** One bit of a value: a net, a constant or a gate. */
export type Bit = number | Constant | Gate;

export const MUX = functionCell('mux', logic.mux(logic.pin('S'), logic.pin('A'), logic.pin('B')));
const CONSTANTS = { 0: GateType.Zero, 1: GateType.One, x: GateType.Unknown, z: GateType.Unknown };

export interface Child {
  readonly name: string;
  readonly body: Body;
  /** For each port, a net or `OPEN` for each bit, from left to right. */
  readonly nets: readonly (readonly number[])[];
}

/** An instance of a black box, whose cell is made once all its instances are known. */
export interface BoxInstance {
  readonly name: string;
  readonly box: Box;
  readonly parameters?: Cell['parameters'];
  readonly location: SourceLocation;
  /** The nets on each port, the lowest bit first. */
  readonly ports: ReadonlyMap<string, readonly number[]>;
}

/** A module, bit by bit, with nets numbered from 0. An instance with an empty name is to be named after its net. */
export class Body {
  readonly nets: string[] = [];
  readonly ports: Port[] = [];
  readonly buses: Signal[] = [];
  readonly instances: Instance[] = [];
  readonly children: Child[] = [];
  readonly boxes: BoxInstance[] = [];
  readonly shorts: Short[] = [];
  /** The nets that no text names. They give way when names collide. */
  readonly temporaries: number[] = [];
  /** The size of the modules below, once they are flat. */
  readonly below = noExtent();
  pins = 0;
  hasImplicitClock = false;
  /** Where the statement in hand is, and the name that its inner nets are named after. */
  at: number;
  stem = '';
  readonly #firstNets = new Map<string, number>();
  readonly #constants = new Map<GateType, number>();

  constructor(
    readonly module: Module,
    readonly sources: Sources,
  ) {
    this.at = module.at;
  }

  /** The size of the module once it is flat. The characters of names are checked before it is made. */
  get extent(): Extent {
    const { below, nets, instances, children, boxes, pins } = this;
    return {
      nets: below.nets + nets.length,
      instances: below.instances + instances.length + children.length + boxes.length,
      pins: below.pins + pins,
      nameCharacters: 0,
    };
  }

  addPins(count: number): void {
    this.pins += count;
    this.sources.addPins(this.at, count);
  }

  declare(name: string, range: Range | undefined): number {
    const first = this.addNets(name, range);
    this.#firstNets.set(name, first);
    return first;
  }

  addNets(name: string, range: Range | undefined): number {
    const first = this.nets.length;
    if (!range) return this.nets.push(name) - 1;
    this.sources.check(this.at, 'nets', first + widthOf(range));
    for (const bit of bitNames(name, range)) this.nets.push(bit);
    return first;
  }

  temporary(name = `${this.stem}$${this.temporaries.length + 1}`): number {
    this.temporaries.push(this.nets.length);
    return this.nets.push(name) - 1;
  }

  /** The net of a scalar, or the leftmost of a vector. Using a name declares it. */
  firstNet(name: string, at: number): number {
    const first = this.#firstNets.get(name);
    if (first !== undefined) return first;
    if (this.module.parameters.has(name))
      throw this.sources.notStructural(
        at,
        `the parameter ${quote(name)}${this.module.model ? ', whose value is no whole number,' : ''}`,
      );
    return this.declare(name, undefined);
  }

  /** The nets that a name or a selection stands for, the lowest bit first. */
  netsOf(node: Node & { name: string }): number[] {
    const first = this.firstNet(node.name, node.at);
    const range = this.module.declarations.get(node.name)?.range;
    if (!range && node.kind === 'name') return [first];
    const [left, right] = node.kind === 'select' ? node.range : (range ?? [0, 0]);
    const offset = (index: number): number =>
      range ? (range[0] > range[1] ? range[0] - index : index - range[0]) : -1;
    const [start, end] = [offset(left), offset(right)];
    if (start < 0 || start > end || end >= widthOf(range)) {
      const selection = quote(`${node.name}[${left === right ? left : `${left}:${right}`}]`);
      const declared = range ? `declared [${range[0]}:${range[1]}]` : 'not declared as a vector';
      const message = `there is no ${selection}: the net is ${declared}`;
      throw this.sources.error(node.at, 'bad-connection', message, 'Correct the index or the declaration.');
    }
    const nets: number[] = [];
    for (let net = first + end; net >= first + start; net--) nets.push(net);
    return nets;
  }

  add(
    name: string,
    cell: Cell,
    inputs: readonly number[],
    outputs: readonly number[],
    supplies?: Instance['supplies'],
  ): void {
    this.sources.check(this.at, 'instances', this.instances.length);
    this.addPins(inputs.length + outputs.length);
    const instance = { name, cell, inputs, outputs, location: this.sources.locate(this.at) };
    this.instances.push(supplies ? { ...instance, supplies } : instance);
  }

  /** A net that carries a bit. */
  netOf(bit: Bit): number {
    if (typeof bit === 'number') return bit;
    if (typeof bit === 'object') {
      const net = bit.net ?? this.temporary();
      if (bit.net === undefined) this.drive(net, bit);
      return (bit.net = net);
    }
    let net = this.#constants.get(CONSTANTS[bit]);
    if (net === undefined) {
      net = this.temporary(`1'b${bit === 'z' ? 'x' : bit}`);
      this.#constants.set(CONSTANTS[bit], net);
      this.drive(net, bit);
    }
    return net;
  }

  /** `adapt` gives the cell that stands in for the last gate. */
  drive(net: number, bit: Bit, adapt = (cell: Cell): Cell => cell): void {
    if (typeof bit === 'number') return this.add('', adapt(WIRE), [bit], [net]);
    if (typeof bit === 'string') return this.add('', adapt(gateCell(CONSTANTS[bit], 0)), [], [net]);
    const inputs = bit.inputs.map((input) => this.netOf(input));
    this.add('', adapt(bit.cell), inputs, [net]);
  }
}
