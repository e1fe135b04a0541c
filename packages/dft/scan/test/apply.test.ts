import { traceChains } from '@analysis/rules';
import { lowerDesign } from '@core/design';
import { chooseScan, generate, prepare } from '@dft/model';
import { circuitOf, library, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import {
  addScanChains,
  applyScan,
  generateScanPathTests,
  generateScanTests,
  generateScanTransitionTests,
  insertHold,
  insertScan,
} from '../src/index.js';

const LOOP = top(
  'AND2_X1 i(.A1(a), .A2(b), .ZN(e)); DFF_X1 p(.CK(ck), .D(e), .Q(r)); XOR2_X1 x(.A(r), .B(y), .Z(n)); AND2_X1 g(.A1(n), .A2(r), .ZN(d)); DFF_X1 s(.CK(ck), .D(d), .Q(y));',
);
const cellsOf = ({ access }) => access.trace.protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name));

test('chains without tests pass the chosen flip-flops, and generating then gives what the method gives', async () => {
  const model = prepare(await circuitOf(LOOP), { library });
  expect(cellsOf(addScanChains(model))).toEqual(['p', 's']);
  const chained = addScanChains(await chooseScan(model, 'acyclic'));
  expect([cellsOf(chained), chained.access.usesChains, chained.violations]).toEqual([['s'], true, []]);
  const [stepwise, whole] = [await generate(chained), await applyScan(model, { scan: 'acyclic' })];
  expect([stepwise.tests, stepwise.overhead]).toEqual([whole.tests, whole.overhead]);
  expect(() => addScanChains(chained)).toThrow('has a scan chain already');
});

test('the calls that take a circuit go through its declared chain, and keep its constraints', async () => {
  const circuit = await circuitOf(LOOP, { constraints: new Map([['b', 1]]) });
  const held = ({ tests }) => new Set(tests.tests.flat().map(({ inputs }) => inputs[tests.inputs.indexOf('b')]));
  const scanned = await generateScanTests(
    lowerDesign(insertScan(circuit, { scanned: [circuit.netlist.find('s')] }).design),
  );
  expect([scanned.tests.scan, held(scanned)]).toEqual([['s'], new Set('1')]);
  const holding = await insertHold(circuit, {
    effort: 'fast',
  });
  expect([holding.details.hold.external, held(holding)]).toEqual([['s'], new Set('1')]);
});

test('without a trace, those calls assume full scan for the tests that the chains cannot give', async () => {
  const circuit = await circuitOf(LOOP);
  const [full, partial] = [undefined, [circuit.netlist.find('p')]].map((scanned) =>
    lowerDesign(insertScan(circuit, { scanned }).design),
  );
  const results = [
    await generateScanTransitionTests(full, { launch: 'enhanced' }),
    await generateScanPathTests(full, { launch: 'enhanced' }),
    await generateScanTransitionTests(partial),
    await generateScanPathTests(partial, { launch: 'skewed-load' }),
    await generateScanTests(partial, { detect: 2 }),
  ];
  expect(results.map(({ tests }) => tests.scan)).toEqual(Array(5).fill(['p', 's']));
  await expect(generateScanTransitionTests(full, { launch: 'enhanced', trace: traceChains(full) })).rejects.toThrow(
    'not-applicable',
  );
});
