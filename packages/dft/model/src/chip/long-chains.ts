// Long chains take too many cycles to follow each fault through them, so single shifts are looked at instead. Up to a
// fault's first effect the chip is a good one, whose state in any shift is known from the tests alone.
import { findImpossible } from '@atpg/stuck-at/internal';
import type { Budget } from '@core/execution';
import { packTargets, singleFaultTargets } from '@core/faults';
import { GateType, withSources, type Netlist } from '@core/netlist';
import { withUnknownsAs } from '@core/netlist/internal';
import { OpenTargets, type KernelCycle } from '@sim/fault/internal';
import { Kernel } from '@sim/kernel';
import type { Shifter } from './shift-cycles.js';

const LANES = 128;
/** The first shift of so many unloads is sampled, and the last shifts of the first load, which is the chain test's. */
const [SAMPLED_UNLOADS, SAMPLED_SHIFTS] = [120, 8];
/** Flip-flops times shifts, for the whole scans around single tests. */
const MOST_VALUES = 5e7;

/** Stuck-at faults of a netlist, each with the test that is said to detect it, or −1 if that scans between its cycles. */
export interface Claims {
  readonly netlist: Netlist;
  readonly faults: Int32Array;
  readonly tests: readonly number[];
}

/**
 * The claims that are still in doubt. One holds if its fault spoils a bit that is on its way to be compared, if no state
 * lets it act in a shift, or if it does not act in the scans around its own test. `testCount` is that of all tests.
 * If those are `few` because others go through a codec, more shifts of each unload are sampled.
 */
export async function doubtedClaims(
  { netlist, faults, tests }: Claims,
  shifter: Shifter,
  testCount: number,
  budget: Budget,
  few = false,
): Promise<number[]> {
  const kernel = new Kernel(netlist, { lanes: LANES, threeValued: true, targets: singleFaultTargets(faults) });
  const open = new OpenTargets(kernel);
  /** Drops the faults that some shifts show, and returns those of the `watched` that have any effect there. */
  const simulate = (shifts: readonly KernelCycle[], watched: readonly number[] = []): Set<number> => {
    const active = new Set<number>();
    for (let start = 0; start < shifts.length && open.count > 0; start += LANES) {
      // Every lane gets a real shift, since one that is left over would have effects too.
      const block = Array.from({ length: LANES }, (_, lane) => shifts[Math.min(start + lane, shifts.length - 1)]);
      kernel.apply(block.map(([stimulus]) => stimulus));
      kernel.compareOnly(block.map(([, compared]) => compared));
      open.simulateAndDrop(() => undefined);
      for (const member of watched)
        if (kernel.findEffects(Int32Array.of(kernel.siteOf(faults[member]))).some(Boolean)) active.add(member);
    }
    return active;
  };

  const { length } = shifter;
  const unloads = Array.from({ length: Math.min(testCount, SAMPLED_UNLOADS) }, (_, test) =>
    shifter.shiftsBefore(test + 1, 0, few ? Math.min(length, Math.ceil((2 * SAMPLED_UNLOADS) / testCount)) : 1),
  );
  simulate([...shifter.shiftsBefore(0, length - SAMPLED_SHIFTS, length), ...unloads.flat()]);
  if (open.count === 0 || !(await budget.proceed())) return [...open.list];

  const held = Array.from(shifter.heldInputs, ([net, value]) => [net, GateType.Zero + value] as const);
  const [shifting, unshown] = [withSources(withUnknownsAs(netlist, GateType.Input), new Map(held)), [...open.list]];
  const requires = Array.from(shifter.heldState, ([net, value]) => ({ net, value }));
  const idle = await findImpossible(
    shifting,
    packTargets(unshown.map((member) => ({ sites: [faults[member]], requires }))),
    budget.quietly,
  );
  unshown.forEach((member, at) => idle[at] === 1 && open.drop(member));

  const affordable = Math.floor(MOST_VALUES / (2 * length * netlist.flipFlops.length));
  for (const test of [...new Set(Array.from(open.list, (member) => tests[member]))].slice(0, affordable)) {
    const own = [...open.list].filter((member) => tests[member] === test);
    if (test < 0 || own.length === 0) continue;
    if (!(await budget.proceed())) break;
    const active = simulate(
      [...shifter.shiftsBefore(test, 0, length), ...shifter.shiftsBefore(test + 1, 0, length)],
      own,
    );
    for (const member of own) if (!active.has(member)) open.drop(member);
  }
  return [...open.list];
}
