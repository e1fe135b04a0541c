// Says why the faults that the tests through the port miss have none.
import { generateTests, solveTargets, type EngineOptions } from '@atpg/stuck-at';
import { constraintsOf, findInput, type Circuit } from '@core/design';
import { Budget } from '@core/execution';
import {
  faultLine,
  FaultReason,
  FaultStatus,
  packTargets,
  statusOf,
  stopReason,
  stuckAt,
  stuckValue,
  type StuckAt,
} from '@core/faults';
import {
  canonicalLine,
  GateType,
  lineName,
  lineNet,
  linePin,
  NetlistRewriter,
  withSources,
  type Netlist,
} from '@core/netlist';
import type { JtagPort } from '@core/patterns';
import type { TestRun } from '@dft/model';
import { asSimulated, copiesOf, sortFaults } from '@dft/model/internal';

const FIVE_PINS = 'only the JTAG pins are connected';

function keyOf({ model, list }: TestRun<object>, index: number): string {
  const fault = list.faults[index];
  return `${stuckValue(fault)} ${list.pins?.[index] ?? lineName(model.circuit.netlist, faultLine(fault))}`;
}

/** For each set of faults that act together, whether it has no test from any state with the other pins unknown and unseen. */
async function needOtherPins(
  circuit: Circuit,
  { pins }: JtagPort,
  sets: readonly StuckAt[][],
  options: EngineOptions,
): Promise<boolean[]> {
  const sources = new Map<number, GateType.Unknown | GateType.Zero | GateType.One>(
    Array.from(circuit.netlist.inputs, (net) => [net, GateType.Unknown]),
  );
  for (const pin of [pins.tck, pins.tms, pins.tdi, pins.trst]) sources.delete(findInput(circuit, pin));
  for (const { drive } of circuit.bidirectionals ?? []) sources.set(drive, GateType.Zero);
  for (const [net, value] of constraintsOf(circuit)) sources.set(net, value === 1 ? GateType.One : GateType.Zero);
  const whole: Netlist = withSources(circuit.netlist, sources);
  const rewriter = new NetlistRewriter(whole);
  const tdo = whole.find(pins.tdo) ?? 0;
  rewriter.copy();
  rewriter.output(tdo);
  const { netlist, lineOf } = rewriter.finish();
  const isOnPort = (line: number): boolean => line >= whole.size && linePin(whole, line) < 0;
  const sitesOf = (set: readonly StuckAt[]): StuckAt[] =>
    set.flatMap((fault) => {
      const line = faultLine(fault);
      if (isOnPort(line) && lineNet(whole, line) !== tdo) return [];
      return stuckAt(canonicalLine(netlist, lineOf(isOnPort(line) ? tdo : line)), stuckValue(fault));
    });
  const targets = sets.map((set) => ({ sites: sitesOf(set) }));
  const { status } = await solveTargets(netlist, packTargets(targets), options);
  return targets.map(({ sites }, at) => sites.length === 0 || status[at] === FaultStatus.Untestable);
}

/**
 * A fault of the logic keeps the verdict that it got with the logic's ports free, but `untestable` is proved again on the
 * whole chip, where more reads the logic. Any other is `constrained` if it has no test at the five pins from any state.
 */
export async function explainMisses(
  run: TestRun,
  logic: TestRun<object>,
  port: JtagPort,
  given: EngineOptions,
): Promise<TestRun> {
  const budget = new Budget(given);
  const { circuit } = run.model;
  const [{ list }, { status, reason }, causes] = [run, run.faults, new Map<number, string>()];
  const options = (): EngineOptions => ({ ...budget.quietly, effort: 'fast', abortLimit: given.abortLimit });
  const decide = (index: number, why: FaultReason, cause?: string): void => {
    [status[index], reason[index]] = [statusOf(why), why];
    if (cause !== undefined) causes.set(index, cause);
  };
  const places = new Map(Array.from(logic.list.faults.keys(), (index) => [keyOf(logic, index), index]));
  const owners = sortFaults(circuit, list, port);
  const before = (index: number): number | undefined =>
    owners[index] === 'logic' ? places.get(keyOf(run, index)) : undefined;
  const hasVerdict = (at: number | undefined): at is number =>
    at !== undefined && ![FaultStatus.Detected, FaultStatus.Implied].includes(logic.faults.status[at]);
  const missed = [...status.keys()].filter((index) => status[index] === FaultStatus.Undetected);
  const sitesOf = (index: number): StuckAt[] =>
    copiesOf(circuit, list, index).map((fault) => asSimulated(circuit, fault));

  const isPlain = (index: number): boolean => sitesOf(index).every((fault) => fault === list.faults[index]);
  const plain = missed.filter((index) => {
    const at = before(index);
    return isPlain(index) && (!hasVerdict(at) || logic.faults.status[at] === FaultStatus.Untestable);
  });
  const { netlist } = circuit;
  const faults = Int32Array.from(plain, (index) => list.faults[index]);
  const proved =
    plain.length > 0
      ? (await generateTests(netlist, { ...options(), faults, hidden: netlist.hidden })).faults
      : undefined;
  plain.forEach((index, at) => proved?.status[at] === FaultStatus.Untestable && decide(index, proved.reason[at]));

  const open = missed.filter((index) => {
    const at = before(index);
    if (status[index] !== FaultStatus.Undetected) return false;
    if (!hasVerdict(at) || logic.faults.status[at] === FaultStatus.Untestable) return true;
    decide(index, logic.faults.reason[at], logic.faults.causes?.get(at));
    return false;
  });
  const hopeless = open.length > 0 ? await needOtherPins(circuit, port, open.map(sitesOf), options()) : [];
  await budget.proceed();
  const stopped = run.stopped ?? logic.stopped ?? (open.some((_, at) => !hopeless[at]) ? budget.stopped : undefined);
  open.forEach((index, at) => {
    if (hopeless[at]) decide(index, FaultReason.PinConstraint, FIVE_PINS);
    else if (stopped) decide(index, stopReason(stopped));
  });
  return { ...run, faults: { ...run.faults, causes }, stopped };
}
