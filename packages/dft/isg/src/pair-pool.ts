import type { Circuit } from '@core/design';
import type { Random } from '@core/execution';
import { Kernel } from '@sim/kernel';
import type { Machine } from './controller.js';
import type { Pair } from './launches.js';
import type { PinValues } from './pins.js';
import { fillWith, type IstgPlan, type Jump } from './plan-istg.js';
import { buildPool, type Candidate, type Pool } from './pool.js';
import type { TestPattern } from './test-patterns.js';
import type { TwoPatternTests } from './two-pattern-tests.js';

/** The generator leads somewhere from every state. So many of its rows' inputs are tried in each, as shortcuts. */
const SHORTCUTS_PER_STATE = 24;

/** Completes the tests on the real circuit, and puts their cycles in a pool with others that can lead between them. */
export function buildPairPool(
  machine: Machine,
  circuit: Circuit,
  controls: readonly string[],
  { valid, invalid }: Pick<TwoPatternTests, 'valid' | 'invalid'>,
  plan: IstgPlan | undefined,
  random: Random,
): { pool: Pool; pairs: Pair[]; patterns: TestPattern[] } {
  const { netlist } = circuit;
  const pins = [...machine.inputs, ...controls];
  const valuesOf = (bits: string): PinValues => new Map(pins.map((pin, index) => [pin, bits[index] === '1' ? 1 : 0]));
  const patternOf = ({ inputs, state, select }: Jump): TestPattern => ({
    state,
    inputs: valuesOf(`${inputs}1${fillWith('X'.repeat(controls.length - 1), select)}`),
  });
  const vectorOf = ({ inputs }: TestPattern): string =>
    Array.from(netlist.inputs, (net) => machine.held.get(netlist.names[net]) ?? inputs.get(netlist.names[net])).join(
      '',
    );

  const firsts = [
    ...valid.map(({ firstInputs, firstState }) => ({ state: firstState, inputs: valuesOf(firstInputs) })),
    ...(plan?.jumpOf ?? []).map(patternOf),
  ];
  const kernel = new Kernel(netlist, { lanes: 128 });
  const seconds = [...valid, ...invalid].map(({ secondInputs }, index) => {
    kernel.applyToAll(vectorOf(firsts[index]) + firsts[index].state);
    kernel.simulate();
    const inputs = valuesOf(secondInputs.replace(/X/g, () => String(random.below(2))));
    return { state: kernel.response(0).slice(netlist.outputs.length), inputs };
  });
  const jumps = (plan?.jumps ?? []).map(patternOf);
  const steering = (): PinValues[] =>
    Array.from(jumps.slice(0, SHORTCUTS_PER_STATE), () => jumps[random.below(jumps.length)].inputs);
  const patterns = [...firsts, ...seconds];
  const pool = buildPool(
    machine,
    { circuit, patterns: [...patterns, ...jumps], steering, model: 'transition' },
    random,
  );

  const seeds = new Map(pool.seeds.map((seed) => [seed.inputs + pool.states[seed.state], seed]));
  const candidateOf = (pattern: TestPattern): Candidate => {
    const candidate = seeds.get(vectorOf(pattern) + pattern.state);
    if (!candidate) throw new RangeError('a test is not in the pool');
    return candidate;
  };
  return { pool, pairs: firsts.map((first, index) => [candidateOf(first), candidateOf(seconds[index])]), patterns };
}
