import { FaultPart } from '@core/faults';
import { GateType } from '@core/netlist';
import type { Draft } from './draft.js';

/** A three-state or weak output, as nets of the draft. */
export interface BusDriver {
  readonly value: number;
  /** There is none for a pull-up or a pull-down that is always on. */
  readonly enable?: number;
  readonly isWeak: boolean;
  /** Whether a tie keeps it on. */
  readonly isAlwaysOn: boolean;
  /** The name of its pin, if faults sit on cell pins. */
  readonly site?: string;
}

export interface BusNet {
  readonly name: string;
  /** The net that shows its value. */
  readonly net: number;
  /** Whether that is an input, which its drivers never drive. */
  readonly isInput: boolean;
  readonly part: FaultPart;
  readonly drivers: readonly BusDriver[];
  /** The inputs through which the tester drives it. */
  readonly tester?: { readonly drive: number; readonly value: number };
}

/**
 * A bus has a value when the drivers that are on agree, or else when its pulls do. It is unknown when they fight, when
 * nothing drives it, and when an enable is unknown.
 */
export function lowerBus(draft: Draft, { name, net, isInput, part, drivers, tester }: BusNet): void {
  draft.part = FaultPart.Logic;
  const wide = (type: GateType, fanin: readonly number[]): number => draft.gate(`${name}$bus`, type, fanin);
  const gate = (type: GateType, ...fanin: number[]): number => wide(type, fanin);
  const hidden = drivers.flatMap(({ value, enable }) => [value, enable ?? value]);
  // A tester could still read such a pin, which no test here does.
  if (isInput) hidden.push(net);
  const floating = draft.freshNet(`${name}$unknown`);
  const lines = drivers.map(({ value, enable, isWeak, site }) => {
    const on = enable ?? gate(GateType.One);
    if (site === undefined) return { value, enable: on, isWeak };
    // A driver that is off has no value at its pin, so no edge passes there.
    const pin = gate(GateType.Xor, value, gate(GateType.And, floating, gate(GateType.Not, on)));
    draft.sites.push({ name: site, part, net: pin });
    hidden.push(pin);
    return { value: pin, enable: on, isWeak };
  });
  const [weak, own] = [true, false].map((isWeak) => lines.filter((line) => line.isWeak === isWeak));
  const strong = tester ? [...own, { value: tester.value, enable: tester.drive }] : own;
  const isSafe =
    own.length < 2 && (tester !== undefined || weak.length > 0 || drivers.some(({ isAlwaysOn }) => isAlwaysOn));
  draft.unknown({ cause: 'tri-state-bus', name, net: floating, hidden, harmless: isInput || isSafe });
  if (isInput) return;
  if (own.length > 0 && strong.length + weak.length > 1) draft.buses.push({ drivers: own, tester: tester?.drive });
  if (lines.length === 1 && own.length === 1) {
    // A pin is known when just one of the chip and the tester drives it.
    const [{ value, enable }] = own;
    const fromTester = tester && gate(GateType.And, tester.drive, tester.value);
    const fromChip = tester ? gate(GateType.And, gate(GateType.Not, tester.drive), value) : value;
    const shown = fromTester === undefined ? value : gate(GateType.Or, fromTester, fromChip);
    // The site of a cell's pin is unknown already while that is off, and the same unknown twice would cancel.
    const [hasSite, fights] = [drivers[0].site !== undefined, tester && [enable, tester.drive]];
    if (hasSite && !fights) return void draft.builder.drive(net, GateType.Buffer, [shown]);
    const unsure = fights ? gate(hasSite ? GateType.And : GateType.Xnor, ...fights) : gate(GateType.Not, enable);
    return void draft.builder.drive(net, GateType.Xor, [shown, gate(GateType.And, floating, unsure)]);
  }

  /** The two inputs of an OR gate that gives the value of some drivers, or `idle` while all are off. */
  const resolve = (some: readonly { value: number; enable: number }[], idle: number): number[] => {
    const high = wide(
      GateType.Or,
      some.map(({ value, enable }) => gate(GateType.And, enable, value)),
    );
    const notLow = wide(
      GateType.Nor,
      some.map(({ value, enable }) => gate(GateType.And, enable, gate(GateType.Not, value))),
    );
    const doubt =
      idle === floating
        ? idle
        : gate(GateType.Or, gate(GateType.And, high, floating), gate(GateType.And, notLow, idle));
    return [gate(GateType.And, high, notLow), gate(GateType.And, doubt, gate(GateType.Or, high, notLow))];
  };
  const pulled = weak.length > 0 ? gate(GateType.Or, ...resolve(weak, floating)) : floating;
  const terms = strong.length > 0 ? resolve(strong, pulled) : [pulled];
  if (strong.length + weak.length < 2 || own.length === 0) return void draft.builder.drive(net, GateType.Or, terms);
  const value = gate(GateType.Or, ...terms);
  // An enable differs from itself only if it is unknown, and a simulator then makes the bus unknown whatever else drives it.
  draft.part = FaultPart.Clock;
  const unsure = own.map(({ enable }) => gate(GateType.Xor, enable, enable));
  draft.builder.drive(net, GateType.Xor, [value, gate(GateType.And, floating, wide(GateType.Or, unsure))]);
}
