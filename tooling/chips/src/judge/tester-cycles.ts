import type { Random } from '@core/execution';
import type { Levels } from '../chips/chip.js';
import { bitsOf } from './flat-design.js';
import { portOf, type Run } from './run-files.js';

/** One cycle of a tester. Its maps and lists are of ports. */
export interface TesterCycle {
  /** The chip is powered up before it. */
  readonly restarts: boolean;
  readonly speed: 'slow' | 'launch' | 'fast';
  /** A clock at 1 pulses. */
  readonly inputs: Levels;
  /** The bidirectional pins that the tester leaves alone even where it could drive them. */
  readonly released: readonly string[];
  readonly observed: readonly string[];
}

const STUCK_AT = { tests: 10, cycles: 10 };
const BROADSIDE_TESTS = 24;

/** Random inputs, apart from those that are given. Each pin has a bias of its own, or resets would be on half of the time. */
function inputSource(
  random: Random,
  { design }: Run,
): (given: Iterable<readonly [string, 0 | 1]>) => Pick<TesterCycle, 'inputs' | 'released'> {
  const biases = bitsOf(design, 'input', 'inout').map((port) => [port, random.pick([1, 4, 4, 7, 7])] as const);
  return (given) => ({
    inputs: new Map([...biases.map(([port, bias]) => [port, random.below(8) < bias ? 1 : 0] as const), ...given]),
    released: bitsOf(design, 'inout').filter(() => random.below(4) === 0),
  });
}

/** Any cycles at all. */
export function freeCycles(random: Random, run: Run, held: Levels): TesterCycle[] {
  const observed = bitsOf(run.design, 'output', 'inout');
  return Array.from({ length: STUCK_AT.tests }).flatMap(() => {
    const draw = inputSource(random, run);
    return Array.from({ length: STUCK_AT.cycles }, (_, at): TesterCycle => ({
      restarts: at === 0,
      speed: 'slow',
      ...draw(held),
      observed,
    }));
  });
}

/** Tests that shift in, launch, capture at speed and shift out. Every clock pulses in both cycles, with scan enable off. */
export function broadsideCycles(random: Random, run: Run, held: Levels): TesterCycle[] {
  const { shift = {}, scanEnables = {}, chains = [] } = run.protocol;
  const length = Math.max(0, ...chains.map(({ cells }) => cells.length));
  const shifting = Object.entries(shift).flatMap(([pin, level]) =>
    pin.endsWith('$drive') ? [] : [[portOf(pin), level] as const],
  );
  const capturing = [
    ...run.clocks.map((clock) => [clock, 1] as const),
    ...Object.entries(scanEnables).map(([pin, active]) => [pin, active ? 0 : 1] as const),
  ];
  return Array.from({ length: BROADSIDE_TESTS }).flatMap(() => {
    const draw = inputSource(random, run);
    const shifts = (observed: readonly string[]): Omit<TesterCycle, 'restarts'>[] =>
      Array.from({ length }, () => {
        const bits = chains.map(({ input }) => [input, random.pick([0, 1] as const)] as const);
        return { speed: 'slow', ...draw([...bits, ...shifting, ...held]), released: [], observed };
      });
    const cycles: Omit<TesterCycle, 'restarts'>[] = [
      ...shifts([]),
      { speed: 'launch', ...draw([...capturing, ...held]), observed: [] },
      { speed: 'fast', ...draw([...capturing, ...held]), observed: bitsOf(run.design, 'output', 'inout') },
      ...shifts(chains.map(({ output }) => output)),
    ];
    return cycles.map((cycle, at) => ({ ...cycle, restarts: at === 0 }));
  });
}
