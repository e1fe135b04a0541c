import { GateType } from '@core/netlist';
import { FREE, gateValue } from './graph.js';

/** For some inputs, a signal's values while that input is 0 and while it is 1, where either is known whatever the rest do. */
type Cofactors = ReadonlyMap<number, readonly [number, number]>;

/** How a signal behaves within a tester cycle, as far as clock and reset pins need to know. */
export type Control =
  | { readonly kind: 'constant'; readonly value: number }
  /** A function of the inputs alone; `port` if it is just one of them, or its inverse. */
  | { readonly kind: 'external'; readonly port?: number; readonly inverted?: boolean; readonly cofactors?: Cofactors }
  /** The output of a latch on this clock, which keeps still during a pulse, or else between pulses. */
  | { readonly kind: 'held'; readonly port: number; readonly during: 'pulse' | 'idle' }
  | { readonly kind: 'clock'; readonly port: number; readonly idle: number; readonly gated: boolean }
  /** A gated clock that has one level during every pulse, and may leave it when the pulse ends. */
  | { readonly kind: 'trail'; readonly port: number; readonly level: number }
  /** It may change at any time. */
  | { readonly kind: 'internal'; readonly cofactors?: Cofactors; readonly clocks?: ReadonlySet<number> };

export const INTERNAL: Control = { kind: 'internal' };

/** A clock or a reset is decoded from few signals, and following more would only cost time. */
const [MOST_COFACTORS, MOST_TRIED_PORTS] = [8, 32];

function invert(control: Control): Control {
  if (control.kind === 'constant') return { kind: 'constant', value: 1 - control.value };
  if (control.kind === 'trail') return { ...control, level: 1 - control.level };
  if (control.kind === 'clock') return { ...control, idle: 1 - control.idle };
  if (control.kind === 'held') return control;
  const flipped = Array.from(control.cofactors ?? [], ([port, values]) => {
    const [low, high] = values.map((value) => gateValue(GateType.Not, [value]));
    return [port, [low, high]] as const;
  });
  const cofactors = flipped.length > 0 ? new Map(flipped) : undefined;
  return control.kind === 'external'
    ? { ...control, inverted: !control.inverted, cofactors }
    : { ...control, cofactors };
}

/** A gate passes clean edges only if the clock decides its output whenever the other inputs may change. */
function conjoin(all: readonly Control[], parity: boolean): Control {
  const controls = all.filter(({ kind }) => kind !== 'constant');
  const ones = all.filter((control) => control.kind === 'constant' && control.value === 1).length;
  if (!parity && controls.length + ones < all.length) return { kind: 'constant', value: 0 };
  if (controls.length <= 1) {
    const result: Control = controls[0] ?? { kind: 'constant', value: parity ? 0 : 1 };
    return parity && ones % 2 === 1 ? invert(result) : result;
  }
  if (controls.every(({ kind }) => kind === 'external')) return { kind: 'external' };
  const leader = controls.find(({ kind }) => kind === 'clock') ?? controls.find(({ kind }) => kind === 'held');
  if (leader?.kind !== 'clock' && leader?.kind !== 'held') return INTERNAL;
  const isTrailing = leader.kind === 'clock' ? leader.idle === 1 : leader.during === 'idle';
  const fits = (control: Control): boolean => {
    if (control.kind === 'external') return !isTrailing;
    if (control.kind === 'held') return control.port === leader.port && (control.during === 'idle') === isTrailing;
    if (control.kind !== 'clock' || control.port !== leader.port || parity) return false;
    return isTrailing ? control.idle === 1 && !control.gated : control.idle === 0;
  };
  if (!controls.every(fits)) return INTERNAL;
  if (leader.kind === 'held') return leader;
  return isTrailing ? { kind: 'trail', port: leader.port, level: 0 } : { ...leader, gated: true };
}

function cofactorsOf(control: Control): Cofactors | undefined {
  if (control.kind === 'clock')
    return new Map([[control.port, [control.idle, control.gated ? FREE : 1 - control.idle]]]);
  if (control.kind === 'external' && control.port !== undefined)
    return new Map([[control.port, control.inverted ? [1, 0] : [0, 1]]]);
  return 'cofactors' in control ? control.cofactors : undefined;
}

/**
 * Looks at the function of a gate whose shape says nothing. If three-valued logic gives its output for both values of one
 * input, it follows that input alone and no other can make it glitch, as in a multiplexer that is a sum of products.
 */
function byFunction(type: GateType, inputs: readonly Control[], shaped: Control): Control {
  if (shaped.kind !== 'internal' && (shaped.kind !== 'external' || shaped.port !== undefined)) return shaped;
  const known = inputs.map(cofactorsOf);
  const clocks = new Set(
    inputs.flatMap((input) =>
      input.kind === 'clock' ? input.port : 'clocks' in input ? [...(input.clocks ?? [])] : [],
    ),
  );
  const cofactors = new Map<number, readonly [number, number]>();
  const ports = new Set([...clocks, ...known.flatMap((each) => [...(each?.keys() ?? [])])]);
  for (const port of [...ports].slice(0, MOST_TRIED_PORTS)) {
    const [low, high] = [0, 1].map((level) =>
      gateValue(
        type,
        inputs.map((input, pin) =>
          input.kind === 'constant' ? input.value : (known[pin]?.get(port)?.[level] ?? FREE),
        ),
      ),
    );
    if (low + high === 1)
      return clocks.has(port)
        ? { kind: 'clock', port, idle: low, gated: false }
        : { kind: 'external', port, inverted: low === 1 };
    if (low + high < 2 * FREE && cofactors.size < MOST_COFACTORS) cofactors.set(port, [low, high]);
  }
  if (cofactors.size === 0) return shaped.kind === 'internal' ? INTERNAL : { kind: 'external' };
  return shaped.kind === 'internal' ? { kind: 'internal', cofactors, clocks } : { kind: 'external', cofactors };
}

/** The control of a gate's output, from those of its inputs. */
export function combine(op: 'not' | 'and' | 'or' | 'xor', inputs: readonly Control[]): Control {
  if (op === 'not') return invert(inputs[0]);
  if (op === 'or') return byFunction(GateType.Or, inputs, invert(conjoin(inputs.map(invert), false)));
  return byFunction(op === 'xor' ? GateType.Xor : GateType.And, inputs, conjoin(inputs, op === 'xor'));
}
