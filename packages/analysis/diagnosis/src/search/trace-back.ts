// Path tracing. A gate's output can only be wrong if all of its controlling inputs are or,
// where it has none, if some input is. So a walk back from a failing value along those inputs passes the defect.
import {
  controllingValue,
  isParity,
  isSource,
  lineCount,
  lineNet,
  outputLine,
  pinLine,
  type Netlist,
} from '@core/netlist';
import { bitCount } from '@sim/fault/internal';
import { blocksOf, simulateCycle, WORDS, type Block } from '../simulation/blocks.js';
import type { FaultSites } from './fault-sites.js';
import type { Judge } from './judge.js';

/** One word of the lanes in which a net has a value. */
type Values = (net: number, value: number, word: number) => number;

/** The values of longer tests are not kept, and all of their lines count as unknown. */
const LONGEST_TRACED = 16;
const UNKNOWN: Values = () => 0;

/** Marks the lines that the marked sinks depend on in one cycle. */
function traceCycle(netlist: Netlist, marks: Int32Array, values: Values, word: number): void {
  const { size, types, fanin, faninStart, outputs, flipFlops } = netlist;
  outputs.forEach((net, index) => (marks[net] |= marks[outputLine(netlist, index)]));
  for (const net of flipFlops) marks[fanin[faninStart[net]]] |= marks[pinLine(netlist, faninStart[net])];
  for (let gate = size - 1; gate >= 0; gate--) {
    if (marks[gate] === 0 || isSource(types[gate])) continue;
    const controlling = controllingValue(types[gate]);
    let controlled = 0;
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1] && !isParity(types[gate]); pin++)
      controlled |= values(fanin[pin], controlling, word);
    for (let pin = faninStart[gate]; pin < faninStart[gate + 1]; pin++) {
      const lanes = marks[gate] & (~controlled | values(fanin[pin], controlling, word));
      marks[size + pin] = lanes;
      marks[fanin[pin]] |= lanes;
    }
  }
}

/** For each stuck-at fault of the netlist, the lanes of a word in which it is active on a traced line in some cycle. */
function traceWord(
  { plan }: Judge,
  block: Block,
  word: number,
  wrong: readonly (readonly number[])[],
  frames?: readonly Values[],
): Int32Array {
  const { netlist, width, starts, sinkOfPlace, placeOfSink, cycles } = plan;
  const { outputs, flipFlops, faninStart } = netlist;
  const lineOfSink = (sink: number): number =>
    sink < outputs.length ? outputLine(netlist, sink) : pinLine(netlist, faninStart[flipFlops[sink - outputs.length]]);
  const tests = block.tests.slice(32 * word, 32 * word + 32);
  const [marks, active] = [new Int32Array(lineCount(netlist)), new Int32Array(2 * lineCount(netlist))];
  // Without values the cycles are all alike, so one set of marks grows until it reaches no further flip-flop.
  for (let cycle = block.length - 1, grows = true; cycle >= 0 && grows; cycle--) {
    const values = frames?.[cycle] ?? UNKNOWN;
    tests.forEach((test, lane) => {
      for (const value of wrong[test]) {
        if (frames && Math.floor((value - starts[test]) / width) !== cycle) continue;
        for (const place of plan.placesOf(test, value)) marks[lineOfSink(sinkOfPlace[place])] |= 1 << lane;
      }
    });
    traceCycle(netlist, marks, values, word);
    for (let line = 0; line < marks.length; line++) {
      if (marks[line] === 0) continue;
      for (let value = 0; value < 2; value++)
        active[2 * line + value] |= marks[line] & ~values(lineNet(netlist, line), value, word);
    }
    const loading = tests.reduce(
      (lanes, test, lane) => lanes | (Number(!!frames && !!cycles[test].at(cycle)?.loads) << lane),
      0,
    );
    const kept = flipFlops.map((net, index) => marks[net] & (placeOfSink[outputs.length + index] < 0 ? -1 : ~loading));
    if (frames) marks.fill(0);
    grows = !!frames || kept.some((lanes, index) => (lanes & ~marks[lineOfSink(outputs.length + index)]) !== 0);
    kept.forEach((lanes, index) => (marks[lineOfSink(outputs.length + index)] |= lanes));
  }
  return active;
}

/**
 * For each fault of the list, the number of tests in which it could cause one of the wrong values; and the number of tests
 * that have any. With `byValues`, the circuit must be close to the fault-free one. Without, whole cones are followed.
 */
export async function traceBack(
  judge: Judge,
  sites: FaultSites,
  residue: Int32Array,
  byValues: boolean,
): Promise<{ counts: Int32Array; tests: number }> {
  const { plan, simulator, budget } = judge;
  const wrong = plan.cycles.map((): number[] => []);
  let test = 0;
  for (const value of residue) {
    while (value >= plan.starts[test + 1]) test++;
    wrong[test].push(value);
  }
  const failing = [...wrong.keys()].filter((each) => wrong[each].length > 0);
  const counts = new Int32Array(sites.count);
  for (const block of blocksOf(plan, failing)) {
    const frames = byValues && block.length <= LONGEST_TRACED ? new Array<Values>() : undefined;
    for (let cycle = 0; frames && cycle < block.length; cycle++) {
      simulateCycle(simulator.kernel, plan, block, cycle);
      frames.push(simulator.kernel.snapshot());
    }
    for (let word = 0; word < WORDS && 32 * word < block.tests.length && (await budget.proceed()); word++) {
      const active = traceWord(judge, block, word, wrong, frames);
      for (let index = 0; index < counts.length; index++) counts[index] += bitCount(sites.inAnyCopy(index, active));
    }
  }
  return { counts, tests: failing.length };
}
