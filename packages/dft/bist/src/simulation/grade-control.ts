// A fault in the generator or the controller changes the test itself, so it is followed through the tester's own cycles:
// the first few patterns from power-up, and the last one up to the result.
import type { Budget } from '@core/execution';
import { selfTestCycles } from '@core/patterns';
import { findEscapes, TRIALS, trialValues, withSwitches } from '@dft/model/internal';
import { Kernel } from '@sim/kernel';
import type { Chip, Cycles } from './chip.js';
import type { Suspects } from './suspects.js';

/** The opening has at least so many patterns, and cycles for a wrong bit to cross the generator. */
const [FEWEST_PATTERNS, FEWEST_CYCLES] = [3, 200];

/** From the first capture on, a wrong signature register counts as much as a wrong pin. */
function* opening(chip: Chip): Cycles {
  const { patterns, period } = chip.plan;
  const last = Math.min(patterns, Math.max(FEWEST_PATTERNS, Math.ceil(FEWEST_CYCLES / period)));
  const pins = chip.netlist.outputs.length;
  const register = chip.comparing(chip.register).slice(pins);
  yield* chip.cycles(0, chip.captureCycle(0));
  for (const [stimulus, compared] of chip.cycles(chip.captureCycle(0), chip.captureCycle(last)))
    yield [stimulus, compared.slice(0, pins) + register];
}

function ending(chip: Chip): Cycles {
  return chip.cycles(chip.captureCycle(chip.plan.patterns - 1), selfTestCycles(chip.sequence));
}

/** Throws unless a good chip gives every value that the tester expects in some cycles. */
function check({ netlist }: Chip, state: string, cycles: Cycles): void {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  kernel.applyToAll('X'.repeat(netlist.inputs.length) + state);
  for (const [stimulus, compared] of cycles) {
    kernel.applyToAll(stimulus);
    kernel.simulate();
    netlist.outputs.forEach((net, at) => {
      if (compared[at] !== 'X' && compared[at] !== kernel.value(net, 0))
        throw new Error(`a good chip fails its self-test at ${netlist.names[net]}`);
    });
    kernel.clock();
  }
}

/** Those of some suspects that the result shows. `last` is the stimulus in which the last pattern is captured. */
export async function gradeControl(
  chip: Chip,
  { list }: Suspects,
  members: readonly number[],
  last: string,
  budget: Budget,
): Promise<number[]> {
  const { inputs, flipFlops } = chip.netlist;
  const [unknown, final] = ['X'.repeat(flipFlops.length), last.slice(inputs.length)];
  check(chip, unknown, opening(chip));
  check(chip, final, ending(chip));
  if (members.length === 0) return [];
  const switched = withSwitches(
    chip.netlist,
    members.map((suspect) => list[suspect].copies),
  );
  const follow = async (open: number[], cycles: Cycles, state: string): Promise<number[]> =>
    open.length > 0 ? findEscapes(switched, open, cycles, state, Infinity, budget) : [];
  const open = await follow(await follow([...members.keys()], opening(chip), unknown), ending(chip), final);
  // A fault that keeps a flip-flop from being cleared leaves it unknown, so several states at power-up are tried.
  let shown = open;
  for (let trial = 0; trial < TRIALS; trial++) {
    const escapes = new Set(await follow(shown, opening(chip), trialValues(flipFlops.length, trial)));
    shown = shown.filter((member) => !escapes.has(member));
  }
  const [missed, late] = [new Set(open), new Set(shown)];
  return members.filter((_, member) => !missed.has(member) || late.has(member));
}
