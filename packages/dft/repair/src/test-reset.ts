import type { Instance } from '@core/design';
import { portNets } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { inputsBehind } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

export interface TestReset {
  readonly port: number;
  readonly active: 0 | 1;
}

const USUAL_RESET = /^(?:.*_)?[an]?(?:rst|reset|por|clr|clear)(?:_?[nb]i?|_i|_[nb]_i)?$/i;
const ACTIVE_LOW = /(?:^|_)n(?:rst|reset)|(?:rst|reset|por|clr|clear)_?[nb]/i;
const NEW_PIN = 'test_reset';

/** The inputs that set or reset something by themselves, with the levels at which they do. */
function findResetPins({ instances, control, clocks }: Stage): Map<number, 0 | 1> {
  const [direct, deciding] = [new Map<number, 0 | 1>(), new Map<number, 0 | 1>()];
  for (const instance of instances) {
    for (const expression of [instance.cell.storage?.clear, instance.cell.storage?.preset]) {
      const known = expression && control.of(instance, expression);
      if (known?.kind === 'external' && known.port !== undefined) direct.set(known.port, known.inverted ? 0 : 1);
      for (const [port, values] of (known && 'cofactors' in known && known.cofactors) || [])
        if (values.includes(1) && !deciding.has(port)) deciding.set(port, values[0] === 1 ? 0 : 1);
    }
  }
  return new Map(
    [...direct, ...[...deciding].filter(([port]) => !direct.has(port))].filter(([port]) => !clocks.has(port)),
  );
}

function namedReset(bench: Workbench, { clocks }: Stage, pins: ReadonlyMap<number, 0 | 1>): TestReset | undefined {
  const { reset } = bench.options;
  if (!reset) return undefined;
  const port = bench.input(reset.pin, '--reset');
  const refuse = (why: string, remedy = 'Name another input with --reset.'): never => {
    throw new InputError({
      code: 'cannot-scan',
      message: `${quote(reset.pin)} cannot be the test reset: ${why}`,
      remedy,
    });
  };
  if (!bench.isFree(port) || clocks.has(port)) refuse('it is held, or is a clock or a scan pin');
  if (pins.get(port) === 1 - reset.active)
    refuse('it resets other flip-flops at the other level', `Pass --reset ${reset.pin}=${1 - reset.active}.`);
  return { port, active: reset.active };
}

/**
 * The input that is to stand in for an internal set or reset: a reset that it is made from, else another reset of the
 * design, and else a new port. There is none for a design whose ports are fixed, as its test mode is one of them.
 */
export function chooseTestReset(bench: Workbench, stage: Stage, source: number): TestReset | undefined {
  const { editor, mode } = bench;
  const { held, clocks } = stage;
  const pins = findResetPins(stage);
  const named = namedReset(bench, stage, pins);
  if (named) return named;
  const storedFrom = (instance: Instance): number[] => {
    const { clear, preset, next } = instance.cell.storage ?? {};
    return [clear, preset, next].flatMap((part) => (part ? held.netsOf(instance, part) : []));
  };
  const isUsable = (port: number): boolean => bench.isFree(port) && !clocks.has(port);
  const isNamed = (port: number): boolean => USUAL_RESET.test(editor.nameOf(port));
  const behind = inputsBehind(held, source, storedFrom).filter(isUsable);
  const others = [...pins.keys()].filter(isUsable);
  const port =
    behind.find((each) => pins.has(each) && isNamed(each)) ??
    behind.find(isNamed) ??
    others.find(isNamed) ??
    behind.find((each) => pins.has(each)) ??
    others.at(0);
  if (port !== undefined) return { port, active: pins.get(port) ?? (ACTIVE_LOW.test(editor.nameOf(port)) ? 0 : 1) };
  const isFixed = portNets(bench.circuit.design).has(mode.name);
  return isFixed ? undefined : { port: bench.input(NEW_PIN, '--reset'), active: 1 };
}
