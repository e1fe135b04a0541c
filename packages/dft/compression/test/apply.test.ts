import { designOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { lineName } from '@core/netlist';
import { bridgingFaults, grade, prepare, stuckAtFaults, transitionFaults } from '@dft/model';
import { applyScan } from '@dft/scan';
import { readBench } from '@io/netlist';
import { simulateTests } from '@sim/fault';
import { circuitOf, library, randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { addCompressedScan, applyCompressedScan } from '../src/index.js';

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const benchModel = (text) =>
  prepare({ design: designOfNetlist(readBench(`INPUT(a)\nINPUT(b)\n${text}`, 'top.bench').netlist) });
const randomModel = (seed, unknowns = 0) =>
  prepare({
    design: designOfNetlist(randomCircuit(new Random(seed), { inputs: 4, gates: 100, flipFlops: 32, unknowns })),
  });

/** The tests of the detected faults of the user's logic, by the faults' names. */
function detections({ model, list, faults }) {
  return new Map(
    Array.from(list.faults).flatMap((fault, at) =>
      list.parts[at] === FaultPart.Logic && faults.status[at] === FaultStatus.Detected
        ? [[`${lineName(model.circuit.netlist, fault >> 1)} ${fault & 1}`, faults.test[at]]]
        : [],
    ),
  );
}

test.each([
  [1, 0, stuckAtFaults],
  [2, 6, stuckAtFaults],
  [3, 2, transitionFaults],
])('random circuit %i with %i unknown sources keeps every detection of plain scan', async (seed, unknowns, faults) => {
  const [model, faultModel] = [randomModel(seed, unknowns), faults()];
  const plain = await applyScan(model, { chains: 2, faultModel });
  const run = await applyCompressedScan(model, { channels: 2, chains: 8, faultModel });
  expect([...detections(run).keys()]).toEqual(expect.arrayContaining([...detections(plain).keys()]));
  const { compressed, bypass } = run.details.compression;
  expect(compressed).toBeGreaterThan(3 * bypass);
  const again = await grade(run.model, run.tests, { faultModel });
  expect([again.mismatches?.length ?? 0, [...detections(again).keys()]]).toEqual([0, [...detections(run).keys()]]);
});

test('a fault whose two errors cancel in the compactor is detected under a mask, and only there', async () => {
  const cells = lines(16, (at) => `q${at} = DFF(d${at % 8})`);
  const model = benchModel(
    `OUTPUT(y)\ny = NOT(a)\n${cells}\n${lines(8, (at) => `d${at} = AND(q${at}, q${at + 8}, b)`)}`,
  );
  const run = await applyCompressedScan(model, { channels: 1, chains: 2 });
  const shown = async (mask) => {
    const tests = run.tests.tests.flatMap(([cycle]) => (cycle.mask === undefined ? [] : [[{ ...cycle, mask }]]));
    const whole = simulateTests(run.model.circuit.netlist, { ...run.tests, tests });
    return detections(await grade(run.model, whole)).has('d3 0');
  };
  expect([detections(run).has('d3 0'), await shown(0), await shown(1)]).toEqual([true, false, true]);
});

test('a fault with more care bits than the decompressor has variables goes through the bypass', async () => {
  const names = Array.from({ length: 60 }, (_, at) => `q${at}`);
  const inverted = lines(60, (at) => `n${at} = ${at % 7 < 3 ? 'NOT' : 'BUF'}(q${at})\nq${at} = DFF(a)`);
  const model = benchModel(`OUTPUT(y)\n${inverted}\ny = AND(${names.join(', ').replaceAll('q', 'n')})`);
  const run = await applyCompressedScan(model, { channels: 1, chains: 15 });
  expect(run.tests.tests[detections(run).get('y 0')][0].mask).toBeUndefined();
  expect(run.details.compression.bypass).toBeGreaterThan(50);
  const [first, ...others] = run.tests.tests[detections(run).get('y 0')];
  const tests = [[{ ...first, mask: 0 }, ...others]];
  await expect(grade(run.model, { ...run.tests, tests })).rejects.toThrow('the decompressor cannot make its load');
});

test('a run that is stopped at once still has tests that the tester can apply', async () => {
  const run = await applyCompressedScan(randomModel(4), { channels: 1, signal: AbortSignal.abort() });
  expect(run.stopped).toBe('interrupted');
  expect((await grade(run.model, run.tests)).mismatches?.length ?? 0).toBe(0);
});

const REGISTER = lines(12, (at) => `DFF_X1 f${at}(.CK(ck), .D(${at > 0 ? `q${at - 1}` : 'n'}), .Q(q${at}));`);
const cellModel = async (extra = '') =>
  prepare(
    await circuitOf(
      `module top(input ck, a, b, output y); ${REGISTER} ${extra} XOR2_X1 x(.A(a), .B(b), .Z(n)); INV_X1 i(.A(q11), .ZN(y)); endmodule`,
    ),
    { library },
  );

test('a pin of the design can turn the codec on, and its names make way for the user', async () => {
  const chip = addCompressedScan(await cellModel('INV_X1 codec_i(.A(a), .ZN(m));'), { compress: 'b' });
  expect(chip.circuit.design.ports.map(({ name }) => name).slice(4)).toEqual(['scan_enable', 'scan_in', 'scan_out']);
  expect(chip.access.trace.protocol.codec).toMatchObject({ enable: 'b', prefix: 'codec1_' });
});

test.each([
  [{ channels: 2, chains: 2 }, '2 chains on 2 channels are no compression'],
  [{ compress: 'scan_enable' }, '"scan_enable" is named for two test pins'],
  [{ compress: 'ck' }, '"ck"'],
  [{ compress: 'y' }, '"y"'],
  [{ faultModel: bridgingFaults() }, 'bridging tests cannot be compressed'],
])('what cannot work is refused: %#', async (options, message) => {
  await expect(applyCompressedScan(await cellModel(), options)).rejects.toThrow(message);
});
