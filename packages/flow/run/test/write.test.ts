import { tableBlock } from '@core/sections';
import { chooseScan, generate, prepare, transitionFaults } from '@dft/model';
import { summarize } from '@flow/report';
import { readProtocol } from '@io/patterns';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { modeOfProtocol, protocolOf, writeRun } from '../src/index.js';

const CHAINED = top(
  'SDFF_X1 f(.CK(ck), .D(y), .SI(a), .SE(b), .QN(q)); SDFF_X1 g(.CK(ck), .D(n), .SI(q), .SE(b), .Q(y)); AND2_X1 u(.A1(q), .A2(__proto__), .ZN(n));',
  ', input __proto__',
);
const modelOf = async () => prepare(await circuitOf(CHAINED), { constraints: new Map([['__proto__', 1]]) });

test('protocol.json reads back as it was, and gives the same model', async () => {
  const model = await modelOf();
  const run = await generate(model, { faultModel: transitionFaults() });
  const periods = { slow: 50, fast: 4 };
  const protocol = readProtocol(writeRun(run, { periods }).files['protocol.json'], 'protocol.json');
  expect(protocol).toEqual(protocolOf(run, periods));
  expect(protocol).toMatchObject({
    testMode: new Map([['__proto__', 1]]),
    timing: { fast: { period: 4 } },
    chains: [{ inverted: true }],
  });
  const again = prepare(model.circuit.design, modeOfProtocol(protocol));
  expect([again.access.trace.protocol, again.constraints, again.warnings]).toEqual([
    model.access.trace.protocol,
    model.constraints,
    [],
  ]);
});

test.each([
  ['existing', 'chains', true],
  ['none', 'pins', true],
  [{ file: 'list', text: 'f' }, 'ideal', false],
])('with the scan %j the access is %s', async (goal, access, hasStil) => {
  const model =
    access === 'ideal' ? prepare(await circuitOf(top('DFF_X1 f(.CK(ck), .D(a), .Q(y));'))) : await modelOf();
  const { report, files } = writeRun(await generate(await chooseScan(model, goal), { effort: 'fast' }));
  expect([report.access, 'patterns.stil' in files]).toEqual([access, hasStil]);
  expect(report.files.toSorted()).toEqual(Object.keys(files).sort());
});

test("a method's sections reach the stored summary and the page, as text", async () => {
  const name = '<img src=x>';
  const blocks = [
    tableBlock([name], [{ title: name, kind: 'name', cell: (each) => each }], name),
    { kind: 'list', title: name, items: [name], more: 3, isProblem: true },
    { kind: 'curve', title: name, axis: name, caption: name, marks: [{ at: [1, 0.5], label: name }] },
  ];
  const sections = [{ title: 'Probes', summary: [['Probed', name]], blocks }];
  const { files } = writeRun({ ...(await generate(await modelOf())), sections, details: { probes: 1 } });
  const stored = JSON.parse(files['report.json']);
  expect([summarize(stored), stored.details.probes]).toEqual([expect.stringContaining(`Probed      ${name}\n`), 1]);
  expect(files['report.html']).toMatch(/<h2>Probes<\/h2>[^]*And 3 more/);
  expect(files['report.html']).not.toContain('<img');
});
