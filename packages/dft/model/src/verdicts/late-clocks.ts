import { kernelOf } from '@analysis/structure';
import type { Circuit, Register } from '@core/design';
import type { Budget } from '@core/execution';
import {
  faultLine,
  FaultPart,
  FaultReason,
  FaultStatus,
  selectFaults,
  statusOf,
  stuckAt,
  stuckValue,
  type GradedFaults,
} from '@core/faults';
import { canonicalLine, isSource, lineNet, linePin, pinLine } from '@core/netlist';
import { bindTests, type TestSet } from '@core/patterns';
import { gradeTests } from '@sim/fault';
import { watchTests } from '@sim/fault/internal';
import { copiesOf, idleValueAt } from '../chip/sites.js';
import type { Findings } from '../fault-models/fault-model.js';
import type { LineFaults } from '../fault-models/line-faults.js';

/** Evidence about a flip-flop, best first: a test's index, no verdict, a proof that there is no test, no flip-flop. */
const [OPEN, PROVED, NOTHING] = [2 ** 31, 2 ** 32, Infinity];
const TESTS_AT_ONCE = 128;

/** For the line of each fault from `first` on, the evidence that it is slow. */
function slowLines({ faults, status, test }: GradedFaults, first: number): Map<number, number> {
  const best = new Map<number, number>();
  for (let index = first; index < faults.length; index++) {
    const proved = status[index] === FaultStatus.Untestable || status[index] === FaultStatus.Constrained;
    const evidence = status[index] === FaultStatus.Detected ? test[index] : proved ? PROVED : OPEN;
    best.set(faultLine(faults[index]), Math.min(evidence, best.get(faultLine(faults[index])) ?? NOTHING));
  }
  return best;
}

/**
 * A launch pulse that ends late runs into the capture pulse, so a flip-flop on the rising edge misses that one. This gives
 * for each a pair that pulses it twice, and compares a value that only the second pulse gives it.
 */
function missedCaptures({ netlist, registers }: Circuit, set: TestSet): Map<number, number> {
  const columns = new Map(Array.from(bindTests(netlist, set).scan, (net, column) => [net, column]));
  const pairs = [...set.tests.keys()].filter((test) => set.tests[test].length === 2 && set.tests[test][1].fast);
  const found = new Map<number, number>();
  let open = registers.filter(({ net, edge, high }) => edge === 'rising' && high.length > 0 && columns.has(net));
  for (let start = 0; start < pairs.length && open.length > 0; start += TESTS_AT_ONCE) {
    const tests = pairs.slice(start, start + TESTS_AT_ONCE).map((test) => set.tests[test]);
    const launches: (Uint8Array | undefined)[] = [];
    watchTests(netlist, { ...set, tests }, (test, cycle, valueOf) => {
      const pulsed = (launches[test] ??= new Uint8Array(open.length));
      open.forEach(({ net, high: [pulse], low }, at) => {
        if (cycle === 0) return void (pulsed[at] = Number(valueOf(pulse) === '1'));
        const captured = tests[test][1].capture[columns.get(net) ?? -1];
        if (pulsed[at] === 0 || found.has(net) || Number(captured) + Number(valueOf(net)) !== 1) return;
        if (low.every((reset) => valueOf(reset) === '0')) found.set(net, pairs[start + test]);
      });
    });
    open = open.filter(({ net }) => !found.has(net));
  }
  return found;
}

/**
 * A late edge can swallow both of the short pulses, and still let the wide ones shift. The flip-flops behind it then keep
 * their loads, which may be just what a test expects of them. This gives the faults for which some delay test differs.
 */
async function findSwallowed(
  circuit: Circuit,
  set: TestSet,
  pulses: readonly number[],
  budget: Budget,
): Promise<Set<number>> {
  const faults = Int32Array.from(new Set(pulses.filter((fault) => stuckValue(fault) === idleValueAt(circuit, fault))));
  const tests = set.tests.filter((test) => test.some(({ fast }) => fast));
  const { status } = (await gradeTests(circuit.netlist, { ...set, tests }, { ...budget.quietly, faults })).faults;
  await budget.proceed();
  return new Set(faults.filter((_, index) => status[index] === FaultStatus.Detected));
}

/** The best evidence about the flip-flops that a line clocks. */
function evidenceBehind(
  { netlist, registers }: Circuit,
  evidenceOf: (register: Register) => number,
): (line: number) => number {
  const [own, ofInput] = [0, 0].map(() => new Float64Array(netlist.size).fill(NOTHING));
  for (const register of registers) {
    const { high, clock = -1 } = register;
    for (const net of high) own[net] = Math.min(own[net], evidenceOf(register));
    if (clock >= 0) ofInput[clock] = Math.min(ofInput[clock], evidenceOf(register));
  }
  // A clock gate can read what another clock has just captured, which does not put it behind that clock.
  const [best, captures] = [own.slice(), new Set(registers.map(({ next }) => next))];
  for (let gate = netlist.size - 1; gate >= 0; gate--) {
    if (captures.has(gate)) best[gate] = NOTHING;
    if (isSource(netlist.types[gate])) best[gate] = ofInput[gate];
    else for (const net of netlist.faninOf(gate)) best[net] = Math.min(best[net], best[gate]);
  }
  return (line) => {
    const pin = linePin(netlist, line);
    if (pin >= 0) return Math.min(best[netlist.pinGate[pin]], own[lineNet(netlist, line)]);
    return line < netlist.size ? best[line] : NOTHING;
  };
}

/**
 * Runs a generator or a simulator of transition faults without those on clock lines, where a 1 is a whole pulse and not
 * a level. A late clock makes its flip-flops' outputs late, or makes them miss a capture, so the faults of their outputs
 * and inputs are run instead, and decide it.
 */
export async function withLateClocks(
  circuit: Circuit,
  wanted: LineFaults,
  run: (faults: LineFaults) => Promise<Findings>,
  finishing: Budget,
): Promise<Findings> {
  const { list, faults } = wanted;
  const pulsesOf = (index: number): number[] =>
    copiesOf(circuit, list, index).filter((fault) => idleValueAt(circuit, fault) >= 0);
  const data =
    circuit.clocks.length > 0 ? [...faults.keys()].filter((index) => pulsesOf(index).length === 0) : undefined;
  if (!data || data.length === faults.length) return run(wanted);
  const kept = selectFaults(list, data);
  const { netlist } = circuit;
  const inputOf = (net: number): number => canonicalLine(netlist, pinLine(netlist, netlist.faninStart[net]));
  const proxies = circuit.registers
    .flatMap(({ net, high, edge }) => (high.length === 0 ? [] : edge === 'rising' ? [net, inputOf(net)] : net))
    .flatMap((line) => [stuckAt(line, 0), stuckAt(line, 1)]);
  const searched = {
    faults: Int32Array.from([...kept.faults, ...proxies]),
    parts: Uint8Array.from([...kept.parts, ...proxies.map(() => FaultPart.Clock)]),
    pins: kept.pins && [...kept.pins, ...proxies.map(() => '')],
  };
  const result = await run({ list: searched, faults: searched.faults });
  const own = result.faults;

  const [slow, missed] = [slowLines(own, data.length), missedCaptures(circuit, result.tests)];
  const swallowed = await findSwallowed(circuit, result.tests, [...faults.keys()].flatMap(pulsesOf), finishing);
  const ofLine = (line: number): number => slow.get(line) ?? NOTHING;
  const leading = evidenceBehind(circuit, ({ net }) => ofLine(net));
  // An unscanned flip-flop is never compared itself, so a test shows it slow at another, as it would lost pulses.
  const scanned = new Set(result.tests.scan);
  const unscanned = evidenceBehind(circuit, ({ net }) => (scanned.has(netlist.names[net]) ? NOTHING : ofLine(net)));
  const trailing = evidenceBehind(circuit, ({ net, edge, high: [pulse] }) => {
    if (edge === 'falling') return ofLine(net);
    // Where every cycle pulses a flip-flop of a kernel, a slow input is the same as a missed capture.
    const isSteady = result.search?.kernel?.constants[pulse] === 1;
    return missed.get(net) ?? Math.max(isSteady ? 0 : OPEN, ofLine(inputOf(net)));
  });
  // The lines that carry only a scan clock have no edge in a fast cycle.
  const resting =
    circuit.scanClock === undefined
      ? undefined
      : kernelOf(netlist, { held: new Map([[circuit.scanClock, 0]]) }).constants;
  const [status, reason] = [0, 0].map(() => new Uint8Array(faults.length));
  const [test, cycle, classOf] = [0, 0, 0].map(() => new Int32Array(faults.length).fill(-1));
  const [named, classes] = [faults.slice(), new Map<number, number>()];
  let next = 0;
  faults.forEach((fault, index) => {
    const isData = data[next] === index;
    const representative = isData ? own.classes.representatives[own.classes.classOf[next]] : fault;
    classOf[index] = classes.get(representative) ?? classes.size;
    classes.set(representative, classOf[index]);
    if (isData) {
      [named[index], status[index], reason[index], test[index]] = [
        own.faults[next],
        own.status[next],
        own.reason[next],
        own.test[next],
      ];
      cycle[index] = own.cycle?.[next] ?? -1;
      next++;
      return;
    }
    const evidence = Math.min(
      ...pulsesOf(index).map((copy) => {
        if (resting?.[lineNet(netlist, faultLine(copy))] === idleValueAt(circuit, copy)) return PROVED;
        if (stuckValue(copy) !== idleValueAt(circuit, copy)) return trailing(faultLine(copy));
        return swallowed.has(copy)
          ? leading(faultLine(copy))
          : Math.min(Math.max(leading(faultLine(copy)), OPEN), unscanned(faultLine(copy)));
      }),
    );
    if (evidence < OPEN) [reason[index], test[index]] = [FaultReason.LateClock, evidence];
    else reason[index] = evidence === PROVED ? FaultReason.HiddenClock : FaultReason.ClockLine;
    status[index] = statusOf(reason[index]);
  });
  const representatives = Int32Array.from(classes.keys());
  const graded = {
    faults: named,
    classes: { representatives, classOf },
    status,
    reason,
    test,
    cycle: own.cycle && cycle,
  };
  return { ...result, list: { ...list, faults: named }, faults: { model: own.model, ...graded } };
}
