import { FaultPart } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import type { OpenLatch, Register, UnknownSource } from '../circuit.js';
import type { Expression } from '../expression.js';

/** A cell pin or a port: the stem of `net`, or the branch into its gate's pin number `pin`, or into its port. */
export interface PinSite {
  readonly name: string;
  readonly part: FaultPart;
  readonly net: number;
  readonly pin?: number | 'port';
}

/** What the leaves of an expression stand for, in one instance. */
export interface Scope {
  /** The stem of the names of inner nets. */
  readonly name: string;
  leaf(expression: Expression): number;
  /** Told of each gate pin that reads a cell pin. */
  onRead?(pin: string, gate: number, index: number): void;
}

const GATES = {
  and: [GateType.And, GateType.Nand],
  or: [GateType.Or, GateType.Nor],
  xor: [GateType.Xor, GateType.Xnor],
} as const;

/** A cycle-level netlist in the making, and what is known about its nets. All numbers are the builder's. */
export class Draft {
  readonly builder = new NetlistBuilder();
  readonly registers: Register[] = [];
  readonly unknowns: UnknownSource[] = [];
  readonly openLatches: OpenLatch[] = [];
  readonly sites: PinSite[] = [];
  /** The nets that are not plain logic. */
  readonly parts = new Map<number, FaultPart>();
  /** The part of the nets that are created from now on. */
  part = FaultPart.Logic;

  freshNet(name: string): number {
    const net = this.builder.freshNet(name);
    if (this.part !== FaultPart.Logic) this.parts.set(net, this.part);
    return net;
  }

  gate(name: string, type: GateType, fanin: readonly number[]): number {
    return this.builder.drive(this.freshNet(name), type, fanin);
  }

  /** Makes a net an unknown source. */
  unknown(source: UnknownSource): number {
    this.unknowns.push(source);
    return this.builder.drive(source.net, GateType.Unknown);
  }

  /** A net with the value of an expression. */
  operand(expression: Expression, scope: Scope): number {
    if (expression.op !== 'constant' && !('inputs' in expression)) return scope.leaf(expression);
    return this.drive(this.freshNet(`${scope.name}$${expression.op}`), expression, scope);
  }

  /** Drives a net with an expression, in one gate for each operator. */
  drive(net: number, expression: Expression, scope: Scope): number {
    const inverted = expression.op === 'not' ? 1 : 0;
    const inner = expression.op === 'not' ? expression.inputs[0] : expression;
    if (inner.op === 'constant')
      return this.builder.drive(net, inner.value === inverted ? GateType.Zero : GateType.One);
    const isGate = 'inputs' in inner && inner.op !== 'not';
    const inputs = isGate ? inner.inputs : [inner];
    const type = isGate ? GATES[inner.op][inverted] : inverted ? GateType.Not : GateType.Buffer;
    inputs.forEach((input, index) => input.op === 'pin' && scope.onRead?.(input.name, net, index));
    return this.builder.drive(
      net,
      type,
      inputs.map((input) => this.operand(input, scope)),
    );
  }
}
