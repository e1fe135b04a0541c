import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import type { Cell, Storage } from '../cell.js';
import type { UnknownCause } from '../circuit.js';
import { OPEN, type Instance } from '../design.js';
import { pinsOf, type Expression } from '../expression.js';
import { netOnPin, type Connections } from './connections.js';
import type { ControlAnalysis } from './control.js';
import type { Draft, Scope } from './draft.js';
import type { Parts } from './parts.js';
import { isSteady, lossOfControl, lowerFlipFlop } from './storage.js';

/** A three-state output, as nets of the draft. */
export interface BusDriver {
  readonly value: number;
  readonly enable: number;
}

/** What the instances of one design share. */
export interface Lowering {
  readonly draft: Draft;
  readonly connections: Connections;
  readonly control: ControlAnalysis;
  readonly parts: Parts;
  readonly behindClocks: ReadonlySet<number>;
  /** The draft's net for each of the design's. */
  readonly netOf: Int32Array;
  /** Whether faults sit on cell pins, each of which then needs a line of its own. */
  readonly pinFaults: boolean;
  /** By the design's net. */
  readonly buses: Map<number, BusDriver[]>;
}

const singleReads = new WeakMap<Cell, ReadonlySet<string>>();

/** The pins that one gate input reads, and nothing else. That input is the pin's line, so it needs no buffer. */
function pinsReadOnce(cell: Cell): ReadonlySet<string> {
  let once = singleReads.get(cell);
  if (!once) {
    const simple = cell.outputs.length === 1 && !cell.outputs[0].enable && !cell.storage;
    const counts = new Map<string, number>();
    for (const pin of simple ? pinsOf(cell.outputs[0].value) : []) counts.set(pin, (counts.get(pin) ?? 0) + 1);
    singleReads.set(cell, (once = new Set([...counts.keys()].filter((pin) => counts.get(pin) === 1))));
  }
  return once;
}

/** Adds the gates of one instance to the draft. */
export class InstanceLowering implements Scope {
  readonly name: string;
  readonly #lowering: Lowering;
  readonly #instance: Instance;
  readonly #index: number;
  readonly #pins = new Map<string, number>();
  /** The pins whose line is the gate input that reads them, with their parts. */
  readonly #unbuffered = new Map<string, FaultPart>();
  #shown = OPEN;
  #listed: readonly number[] = [];

  constructor(lowering: Lowering, instance: Instance, index: number) {
    this.name = instance.name;
    this.#lowering = lowering;
    this.#instance = instance;
    this.#index = index;
  }

  run(): void {
    const { draft, netOf, parts, pinFaults, buses } = this.#lowering;
    const { cell, outputs } = this.#instance;
    this.#connectPins();
    draft.part = parts.ofInstance(this.#instance);
    if (cell.storage) this.#lowerStorage(cell.storage);
    draft.part = parts.ofInstance(this.#instance);
    cell.outputs.forEach(({ name, value, enable }, output) => {
      const net = outputs[output];
      if (net === OPEN) return;
      if (enable) {
        const driver = { value: draft.operand(value, this), enable: draft.operand(enable, this) };
        if (!buses.get(net)?.push(driver)) buses.set(net, [driver]);
      } else if (value.op === 'unknown')
        this.#unknown(cell.inputs.length > 0 || cell.origin !== 'wiring' ? 'black-box' : 'undriven-net', netOf[net]);
      else if (netOf[net] !== this.#shown) draft.drive(netOf[net], value, this);
      if (pinFaults && cell.origin !== 'wiring')
        draft.sites.push({ name: `${this.name}/${name}`, part: parts.ofNet(net), net: netOf[net] });
    });
    // A box that only listens, such as a monitor, still has pins that could be tested inside it.
    if (
      cell.inputs.length > 0 &&
      !cell.storage &&
      cell.outputs.every(({ value }, output) => value.op === 'unknown' && outputs[output] === OPEN)
    ) {
      this.#unknown('black-box');
    }
  }

  leaf(expression: Expression): number {
    if (expression.op === 'state') return this.#shown;
    if (expression.op !== 'pin') return this.#unknown('black-box');
    const net =
      this.#pins.get(expression.name) ??
      this.#unknown('undriven-net', undefined, `${this.name}/${expression.name}`, []);
    this.#pins.set(expression.name, net);
    return net;
  }

  onRead(pin: string, gate: number, index: number): void {
    const part = this.#unbuffered.get(pin);
    if (part !== undefined)
      this.#lowering.draft.sites.push({ name: `${this.name}/${pin}`, part, net: gate, pin: index });
  }

  #connectPins(): void {
    const { draft, netOf, parts, pinFaults } = this.#lowering;
    const { cell, inputs, outputs } = this.#instance;
    const hasFaults = pinFaults && cell.origin !== 'wiring';
    cell.inputs.forEach((pin, index) => {
      if (inputs[index] === OPEN) return;
      const part = (draft.part = parts.ofPin(this.#instance, index));
      const isDirect = hasFaults
        ? outputs[0] !== OPEN && pinsReadOnce(cell).has(pin)
        : !cell.storage || part !== FaultPart.Clock;
      const net = isDirect
        ? netOf[inputs[index]]
        : draft.gate(`${this.name}/${pin}`, GateType.Buffer, [netOf[inputs[index]]]);
      this.#pins.set(pin, net);
      if (hasFaults && isDirect) this.#unbuffered.set(pin, part);
      else if (hasFaults) draft.sites.push({ name: `${this.name}/${pin}`, part, net, pin: 0 });
    });
  }

  /** The outputs of a wide black box share one list. */
  #pinNets(): readonly number[] {
    if (this.#listed.length < this.#pins.size) this.#listed = [...this.#pins.values()];
    return this.#listed;
  }

  #unknown(cause: UnknownCause, net?: number, name = this.name, hidden = this.#pinNets(), offending?: number): number {
    const { draft } = this.#lowering;
    return draft.unknown({
      cause,
      name,
      instance: this.#index,
      net: net ?? draft.freshNet(`${name}$unknown`),
      hidden,
      offending,
    });
  }

  /** The design's net on the first pin of an expression that is not tied. */
  #netBehind(expression: Expression | undefined): number | undefined {
    const { control } = this.#lowering;
    const pins = expression ? pinsOf(expression) : [];
    const pin = pins.find((name) => control.of(this.#instance, { op: 'pin', name }).kind !== 'constant') ?? pins.at(0);
    return pin === undefined ? undefined : netOnPin(this.#instance, pin);
  }

  /** The net that stands for the stored bit: the one that a generic flip-flop is named after, or else a new one. */
  #stateNet(direct: boolean): number {
    const { draft, connections, netOf } = this.#lowering;
    const { cell, outputs } = this.#instance;
    const namesake = outputs.findIndex((net) => net !== OPEN && connections.design.nets[net] === this.name);
    if (namesake < 0) return draft.freshNet(this.name);
    const { value, enable } = cell.outputs[namesake];
    return direct && value.op === 'state' && !enable && !this.#lowering.pinFaults
      ? netOf[outputs[namesake]]
      : draft.freshNet(`${this.name}$state`);
  }

  #lowerStorage(storage: Storage): void {
    const { draft, connections, control, netOf } = this.#lowering;
    const instance = this.#instance;
    const asynchronous = storage.clear !== undefined || storage.preset !== undefined;
    const state = (this.#shown = this.#stateNet(!asynchronous));
    if (storage.kind === 'latch') {
      if (control.openingClock(instance) === undefined) this.#unknown('latch', state);
      else {
        const hidden = pinsOf(storage.clock).map((name) => this.leaf({ op: 'pin', name }));
        draft.openLatches.push({
          instance: this.#index,
          net: draft.drive(state, storage.next, this.#dataScope(storage)),
          hidden,
        });
      }
      return;
    }
    const expressions = [
      connections.design.implicitClock === undefined ? storage.clock : undefined,
      storage.clear,
      storage.preset,
    ];
    const [clock, clear, preset] = expressions.map((expression) => expression && control.of(instance, expression));
    const cause = lossOfControl({ clock, clear, preset });
    if (cause) {
      // Reading the pins reports an open one, which is the likeliest cause.
      for (const expression of expressions)
        for (const name of expression ? pinsOf(expression) : []) this.leaf({ op: 'pin', name });
      const lost = cause === 'uncontrolled-clock' ? storage.clock : isSteady(clear) ? storage.preset : storage.clear;
      this.#unknown(cause, state, this.name, this.#pinNets(), this.#netBehind(lost));
      draft.registers.push({ instance: this.#index, net: state, edge: 'rising', next: state, high: [], low: [] });
      return;
    }
    if (asynchronous) this.#shown = draft.freshNet(`${this.name}$shown`);
    const nets = {
      instance: this.#index,
      state,
      shown: this.#shown,
      clock: clock?.kind === 'clock' ? netOf[clock.port] : undefined,
    };
    draft.registers.push(lowerFlipFlop(draft, this.#dataScope(storage), storage, { clock, clear, preset }, nets));
  }

  /** Data that a clock reaches changes at the very edge that samples it, so such a pin reads an unknown value. */
  #dataScope(storage: Storage): Scope {
    const racing = new Map<string, number>();
    const controlPins = [storage.clock, storage.clear, storage.preset].flatMap((expression) =>
      expression ? pinsOf(expression) : [],
    );
    for (const pin of this.#lowering.behindClocks.size > 0 ? new Set(pinsOf(storage.next)) : []) {
      const net = this.#pins.get(pin);
      if (
        net === undefined ||
        controlPins.includes(pin) ||
        !this.#lowering.behindClocks.has(netOnPin(this.#instance, pin))
      )
        continue;
      racing.set(
        pin,
        this.#unknown('clock-as-data', undefined, `${this.name}/${pin}`, [net], netOnPin(this.#instance, pin)),
      );
    }
    return {
      name: this.name,
      leaf: (leaf) => (leaf.op === 'pin' ? racing.get(leaf.name) : undefined) ?? this.leaf(leaf),
    };
  }
}
