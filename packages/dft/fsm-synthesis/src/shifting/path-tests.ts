import { generatePathTests, type PathOptions } from '@atpg/path-delay';
import { gradePaths, PathGraph, scopeOf } from '@atpg/path-delay/internal';
import type { GenerateResult } from '@atpg/stuck-at';
import { Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import type { Test } from '@core/patterns';
import { sequenceOf } from '@dft/model';
import { Kernel } from '@sim/kernel';
import type { SteerableMachine } from './hardware.js';
import { fill } from './walk.js';

export type SteeredPathOptions = Pick<
  PathOptions,
  'paths' | 'sensitize' | 'delays' | 'effort' | 'seed' | 'timeLimit' | 'signal' | 'onProgress'
>;

/** Joins tests of two cycles by slow shifts, which show one's result while they bring in the state of the nearest next. */
function chain(
  { circuit: { netlist }, steering, details }: SteerableMachine,
  tests: readonly Test[],
  random: Random,
): { inputs: string[]; fast: Set<number> } {
  const kernel = new Kernel(netlist, { lanes: 128 });
  const { move, length } = steering.differentiation;
  const waiting = new Map<string, Test[]>();
  for (const test of tests) {
    const start = fill(test[0].load, random);
    if (!waiting.get(start)?.push(test)) waiting.set(start, [test]);
  }
  const inputs = [fill(steering.reset, random)];
  const fast = new Set<number>();
  for (let state = details.codes[0].code; waiting.size > 0;) {
    const routes = Array.from(waiting, ([start, own]) => {
      return { start, own, moves: steering.justify(state, start, fast.size > 0 ? length : 0) };
    });
    const { start, own, moves } = routes.reduce((a, b) => (b.moves.length < a.moves.length ? b : a));
    const pair = (own.pop() ?? []).map((cycle) => fill(cycle.inputs, random));
    if (own.length === 0) waiting.delete(start);
    fast.add(inputs.push(...moves.map((each) => fill(each, random)), ...pair) - 1);
    state = pair.reduce((present, vector) => {
      kernel.applyToAll(vector + present);
      kernel.simulate();
      return kernel.response(0).slice(netlist.outputs.length);
    }, start);
  }
  for (let step = 0; step <= length; step++) inputs.push(fill(move, random));
  return { inputs, fast };
}

/**
 * Slow-fast-slow path-delay tests for a state-shiftable machine. Two cycles from any state excite a path. The shifts
 * around them are slow, and so free of faults: a path that can be excited has a test, and no other has. Throws a
 * `RangeError` for a counter-cycle machine.
 */
export async function generateSteeredPathTests(
  machine: SteerableMachine,
  options: SteeredPathOptions = {},
): Promise<GenerateResult> {
  if (machine.steering.validStates) throw new RangeError('path-delay tests need a machine that can reach every state');
  const { netlist } = machine.circuit;
  const excited = await generatePathTests(netlist, { ...options, launch: 'broadside' });
  const { paths, status, reason } = excited.faults;
  if (!paths) throw new Error('the graded faults are not paths');
  const { inputs, fast } = chain(machine, excited.tests.tests, new Random(options.seed));
  const tests = sequenceOf(netlist, inputs, fast);
  const faults = gradePaths(
    new PathGraph(netlist, scopeOf(options)),
    paths.list,
    tests,
    paths.census,
    options.sensitize,
  );
  status.forEach((expected: FaultStatus, fault) => {
    if (faults.status[fault] !== FaultStatus.Detected && expected !== FaultStatus.Detected)
      [faults.status[fault], faults.reason[fault]] = [expected, reason[fault]];
  });
  return { tests, faults, stopped: excited.stopped };
}
