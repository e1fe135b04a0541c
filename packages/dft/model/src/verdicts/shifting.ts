import type { ScanTrace } from '@analysis/rules';
import type { Circuit } from '@core/design';
import { Random, type Budget } from '@core/execution';
import { faultLine, FaultReason, FaultStatus, stopReason } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { bindTests } from '@core/patterns';
import { chainsSuffice } from '@io/patterns/internal';
import { FaultyMachines, type KernelCycle } from '@sim/fault/internal';
import { doubtedClaims, type Claims } from '../chip/long-chains.js';
import { scansWithinTests, Shifter } from '../chip/shift-cycles.js';
import { actsWhileShifting } from '../chip/shift-lines.js';
import { asSimulated, copiesOf, withSwitches } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import { withdraw } from './credit.js';

/** Up to this length of the chains, every shift is simulated from the start. */
const SHORT_CHAIN = 16;
/** Nets times cycles, for each state at power-up. */
const MOST_WORK = 2e8;
const CYCLES_AT_ONCE = 32;

function powerUpStates({ flipFlops }: Netlist): string[] {
  const random = new Random(1);
  const drawn = Array.from(flipFlops, () => random.below(2));
  const states = [drawn.map(() => 0), drawn.map(() => 1), drawn, drawn.map((bit) => 1 - bit)];
  return [...new Set(states.map((bits) => bits.join('')))];
}

/** Those of some faults that the tester's cycles do not show from a state, as far as there is the time to follow them. */
async function findEscapes(
  { netlist, faults }: Claims,
  members: number[],
  shifter: Shifter,
  state: string,
  budget: Budget,
): Promise<number[]> {
  if (!(await budget.proceed())) return members;
  const machines = FaultyMachines.start(netlist, faults, Int32Array.from(members));
  let [block, work]: [KernelCycle[], number] = [[], 0];
  for (const [stimulus, compared] of shifter.cycles()) {
    block.push([work === 0 ? stimulus.slice(0, netlist.inputs.length) + state : stimulus, compared]);
    work += netlist.size;
    if (block.length < CYCLES_AT_ONCE) continue;
    machines.run(block);
    block = [];
    if (machines.count === 0 || work > MOST_WORK || !(await budget.proceed())) break;
  }
  machines.run(block);
  return machines.open;
}

/**
 * Simulation takes loading and unloading for granted, but a stuck-at fault acts then too. One that does keeps its credit
 * if it lies on the path of a chain test, if single shifts of long chains settle it, or if the tester's whole sequence shows
 * it: from an unknown state, or else from each of several at power-up. One that the budget leaves unchecked is aborted.
 */
export async function checkShifting(
  circuit: Circuit,
  trace: ScanTrace,
  { tests, list, faults }: Findings,
  hasChainTest: boolean,
  budget: Budget,
): Promise<void> {
  const { netlist } = circuit;
  if (tests.scan.length === 0 || !chainsSuffice(tests, trace.protocol)) return;
  const [shifter, loadsWithin] = [new Shifter(netlist, tests, trace.protocol), scansWithinTests(tests)];
  const kept = [...bindTests(netlist, tests).scan, ...(loadsWithin ? trace.holding : [])];
  const acts = actsWhileShifting(netlist, trace.protocol, shifter.heldInputs, kept);
  const suspects: { index: number; copies: number[] }[] = [];
  faults.status.forEach((verdict, index) => {
    if (verdict !== FaultStatus.Detected && verdict !== FaultStatus.Implied) return;
    const copies = copiesOf(circuit, list, index).map((fault) => asSimulated(circuit, fault));
    if (!(hasChainTest && copies.some((fault) => trace.lines.has(faultLine(fault)))) && acts(copies))
      suspects.push({ index, copies });
  });
  if (suspects.length === 0) return;

  const switched = withSwitches(
    netlist,
    suspects.map(({ copies }) => copies),
  );
  const claims = { ...switched, tests: suspects.map(({ index }) => (loadsWithin ? -1 : faults.test[index])) };
  let open =
    shifter.length > SHORT_CHAIN
      ? await doubtedClaims(claims, shifter, tests.tests.length, budget)
      : [...suspects.keys()];
  if (open.length === 0) return;
  open = await findEscapes(claims, open, shifter, 'X'.repeat(netlist.flipFlops.length), budget);
  for (const state of powerUpStates(netlist)) {
    if (open.length === 0) return;
    const escapes = new Set(await findEscapes(claims, open, shifter, state, budget));
    open = open.filter((at) => !escapes.has(at));
    const reason = budget.stopped ? stopReason(budget.stopped) : FaultReason.Shifting;
    for (const at of escapes) withdraw(faults, suspects[at].index, reason);
  }
}
