import { FaultPart } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import type { Bus, Register, UnknownSource } from '../circuit.js';
import type { Expression } from '../expression.js';
import type { Gates } from './graph.js';
import type { View } from './views.js';

/** A cell pin or a port: the stem of `net`, or the branch into its gate's pin number `pin`, or into its port. */
export interface PinSite {
  readonly name: string;
  readonly part: FaultPart;
  readonly net: number;
  readonly pin?: number | 'port';
}

/** A flip-flop whose clock and resets a tester controls. */
export interface FlipFlopElement {
  readonly instance: number;
  /** Its value at the start of a cycle, and at the end. */
  readonly state: number;
  readonly next: number;
  /** The input that clocks it. There is none for an implicit clock. */
  readonly clock?: number;
  readonly edge: Register['edge'];
  readonly pulseView?: View;
}

export interface LatchElement {
  readonly instance: number;
  /** Its value, before any set or reset. */
  readonly net: number;
  /**
   * When it is open:
   * - `wire`: between all pulses of its clock, and at no other time that matters, so it passes its input on in each cycle.
   * - `idle`: between all pulses, and during those that a gate stops.
   * - `pulse`: during the pulses that reach it.
   * - `trail`: from the end of such a pulse to the start of the next.
   * - `any`: at times that no clock decides.
   */
  readonly opens: 'wire' | 'idle' | 'pulse' | 'trail' | 'any';
  /** The input that clocks it, or −1. */
  readonly clock: number;
  /** A `wire` has the gate of its input at `net`, and none of the following. */
  readonly enable: number;
  readonly data: number;
  /** What it has held since the cycle before, for one that opens with a `pulse` or a `trail`. */
  readonly state?: number;
  /** The gates by which its set and reset act on a value, each with its other input. */
  readonly resets: readonly (readonly [type: GateType, control: number, view?: View])[];
  /** The nets of its enable pins. */
  readonly enablePins: readonly number[];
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
  /** By their states, and by their values. */
  readonly flipFlops = new Map<number, FlipFlopElement>();
  readonly latches = new Map<number, LatchElement>();
  /** For the gates of a flip-flop, the view in which each pin reads its net. The others read it in that of their gate. */
  readonly pinViews = new Map<number, readonly (View | undefined)[]>();
  readonly outputs: number[] = [];
  /** @internal Its type is left out of the declarations too. */
  readonly buses: Bus[] = [];
  /** The nets of supplies. */
  readonly faultless = new Set<number>();
  readonly sites: PinSite[] = [];
  /** The nets that are not plain logic. */
  readonly parts = new Map<number, FaultPart>();
  /** The part of the nets that are created from now on. */
  part = FaultPart.Logic;
  /** The input that also clocks the scanned flip-flops, whatever their own clocks are. */
  scanClock?: number;
  /** What a JTAG port declares: its flip-flops, which never switch a clock or a reset at a bad time, and its nets. */
  readonly port = {
    flipFlops: new Set<number>(),
    levels: new Set<number>(),
    clocks: new Map<number, number>(),
    constants: new Map<number, number>(),
  };
  #gates?: Gates;

  /** The gates as they are when this is first read, which is before the views rewire them. */
  get gates(): Gates {
    return (this.#gates ??= this.builder.gates());
  }

  freshNet(name: string): number {
    const net = this.builder.freshNet(name);
    if (this.part !== FaultPart.Logic) this.parts.set(net, this.part);
    return net;
  }

  gate(name: string, type: GateType, fanin: readonly number[]): number {
    return this.builder.drive(this.freshNet(name), type, fanin);
  }

  /** Gives the pins of a gate their views, and returns the gate. */
  reading(gate: number, ...views: (View | undefined)[]): number {
    this.pinViews.set(gate, views);
    return gate;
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
