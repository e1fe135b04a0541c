import type { ScanTrace } from '@analysis/rules';
import type { Circuit } from '@core/design';
import type { Budget } from '@core/execution';
import { faultLine, FaultReason, FaultStatus, stopReason } from '@core/faults';
import { bindTests } from '@core/patterns';
import { chainsSuffice } from '@io/patterns/internal';
import { findEscapes, TRIALS, trialValues } from '../chip/escapes.js';
import { doubtedClaims } from '../chip/long-chains.js';
import { scansWithinTests, Shifter } from '../chip/shift-cycles.js';
import { actsWhileShifting } from '../chip/shift-lines.js';
import { asSimulated, copiesOf, withSwitches } from '../chip/sites.js';
import { isCompressed } from '../codec/observed.js';
import type { Findings } from '../fault-models/fault-model.js';
import { withdraw } from './credit.js';

/** Up to this length of the chains, every shift is simulated from the start. */
const SHORT_CHAIN = 16;
/** Nets times cycles, for each state at power-up. */
const MOST_WORK = 2e8;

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
  const [shifter, loadsWithin] = [
    new Shifter(netlist, tests, trace.protocol, trace.portState),
    scansWithinTests(tests),
  ];
  const kept = [...bindTests(netlist, tests).scan, ...(loadsWithin ? trace.holding : [])];
  const acts = actsWhileShifting(netlist, trace.protocol, new Map([...shifter.heldInputs, ...shifter.heldState]), kept);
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
  // Single shifts are known only up to the first compressed test.
  const firstCompressed = tests.tests.findIndex(isCompressed);
  const plain = firstCompressed < 0 ? tests : { ...tests, tests: tests.tests.slice(0, firstCompressed) };
  const ownTest = (index: number): number =>
    loadsWithin || faults.test[index] >= plain.tests.length ? -1 : faults.test[index];
  const claims = { ...switched, tests: suspects.map(({ index }) => ownTest(index)) };
  const single = plain === tests ? shifter : new Shifter(netlist, plain, trace.protocol, trace.portState);
  let open =
    shifter.length > SHORT_CHAIN && plain.tests.length > 0
      ? await doubtedClaims(claims, single, plain.tests.length, budget, plain !== tests)
      : [...suspects.keys()];
  if (open.length === 0) return;
  // Behind a JTAG port the tester's sequence is followed later, together with the faults of the port.
  if (trace.protocol.jtag) return open.forEach((at) => withdraw(faults, suspects[at].index, FaultReason.Shifting));
  const follow = (state: string): Promise<number[]> =>
    findEscapes(claims, open, shifter.cycles(), state, MOST_WORK / claims.netlist.size, budget);
  open = await follow('X'.repeat(netlist.flipFlops.length));
  const states = Array.from({ length: TRIALS }, (_, trial) => trialValues(netlist.flipFlops.length, trial));
  for (const state of new Set(states)) {
    if (open.length === 0) return;
    const escapes = new Set(await follow(state));
    open = open.filter((at) => !escapes.has(at));
    const reason = budget.stopped ? stopReason(budget.stopped) : FaultReason.Shifting;
    for (const at of escapes) withdraw(faults, suspects[at].index, reason);
  }
}
