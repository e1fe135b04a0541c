import { traceChains } from '@analysis/rules';
import { addReset, circuitOfNetlist, lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import { FaultReason, FaultStatus } from '@core/faults';
import { readBench } from '@io/netlist';
import { circuitOf, library, randomCircuit, randomVector, simulateCycle, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateScanTests, insertScan } from '../src/index.js';
import fc from 'fast-check';

/** One cycle by name: the values of the outputs, and the next state. */
function step(netlist, values) {
  const named = (nets) => [...nets].map((net) => netlist.names[net]);
  const { response } = simulateCycle(
    netlist,
    named([...netlist.inputs, ...netlist.flipFlops])
      .map((name) => values[name] ?? 0)
      .join(''),
  );
  const entries = (nets, offset) =>
    Object.fromEntries(named(nets).map((name, index) => [name, Number(response[offset + index])]));
  return { outputs: entries(netlist.outputs, 0), next: entries(netlist.flipFlops, netlist.outputs.length) };
}

function expectWorkingScan(before, options, random) {
  const after = lowerDesign(insertScan(before, options).design);
  const { protocol, findings } = traceChains(after);
  expect(findings).toEqual([]);
  expect(protocol.chains.flatMap(({ cells }) => cells)).toHaveLength(before.registers.length);
  for (let round = 0; round < 40; round++) {
    const sources = [...after.netlist.inputs, ...after.netlist.flipFlops];
    const values = Object.fromEntries(
      sources.map((net) => [after.netlist.names[net], Number(randomVector(random, 1))]),
    );
    const [wanted, normal] = [step(before.netlist, values), step(after.netlist, { ...values, scan_enable: 0 })];
    expect(normal.next).toEqual(wanted.next);
    for (const [name, value] of Object.entries(wanted.outputs))
      expect(normal.outputs[name] ?? normal.outputs[`${name}_out`]).toBe(value);
    const shifted = step(after.netlist, { ...values, ...Object.fromEntries(protocol.shift) });
    for (const { input, output, cells, inverted } of protocol.chains) {
      const passing = [values[input], ...cells.map((cell) => values[cell.name] ^ cell.inverted)];
      expect([
        ...cells.map((cell) => shifted.next[cell.name] ^ cell.inverted),
        shifted.outputs[output] ^ inverted,
      ]).toEqual(passing);
    }
  }
  return { after, protocol };
}

test('chains are balanced, shift, and leave the function as it was', () => {
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const random = new Random(seed);
    const [flipFlops, chains] = [3 + random.below(6), 1 + random.below(3)];
    const netlist = randomCircuit(random, { inputs: 3, flipFlops, gates: 20 });
    const lengths = expectWorkingScan(circuitOfNetlist(netlist), { chains }, random).protocol.chains.map(
      ({ cells }) => cells.length,
    );
    expect([lengths.length, Math.max(...lengths)]).toEqual([chains, Math.ceil(flipFlops / chains)]);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("the library's scan cells are used, and clock gates open while shifting", async () => {
  const body = `CLKGATE_X1 g(.CK(ck), .E(q), .GCK(gated)); CLKGATETST_X1 h(.CK(ck), .E(a), .SE(1'b0), .GCK(other));
    DFFR_X1 f(.CK(gated), .D(a), .RN(b), .QN(q)); DFF_X1 e(.CK(other), .D(q), .Q(r));
    SDFF_X1 s(.CK(ck), .D(r), .SE(1'b0), .SI(1'b0), .Q(y));`;
  const { after } = expectWorkingScan(await circuitOf(top(body)), { library }, new Random(1));
  const cells = after.design.instances.filter(({ cell }) => cell.origin === 'library').map(({ cell }) => cell.name);
  expect(cells).toEqual(['CLKGATE_X1', 'CLKGATETST_X1', 'SDFFR_X1', 'SDFF_X1', 'SDFF_X1', 'OR2_X1']);
});

test('a flip-flop with an enable and a synchronous reset gets gates in front', async () => {
  const body = '\\$_SDFFE_PN1N_ f(.C(ck), .D(y), .E(a), .R(b), .Q(y));';
  expectWorkingScan(await circuitOf(top(body)), { library }, new Random(1));
});

test('each clock has its own chain, with its falling edges first', async () => {
  const body = `INV_X1 i(.A(ck), .ZN(n)); DFF_X1 rising(.CK(ck), .D(a), .Q(y));
    DFF_X1 falling(.CK(n), .D(a), .Q(z)); DFF_X1 apart(.CK(b), .D(a), .Q(w));`;
  const { design, warnings } = insertScan(await circuitOf(top(body, ', output z, output w')), {
    library,
    chains: 1,
    input: 'si',
    output: 'so',
  });
  const { chains } = traceChains(lowerDesign(design)).protocol;
  expect(chains.map(({ input, cells, output }) => [input, ...cells.map(({ name }) => name), output])).toEqual([
    ['si_0', 'falling', 'rising', 'so_0'],
    ['si_1', 'apart', 'so_1'],
  ]);
  expect(warnings).toMatchObject([{ code: 'chain-count' }]);
});

test('a name that is taken by anything but a port is refused', async () => {
  const circuit = await circuitOf(top('DFF_X1 f(.CK(ck), .D(a), .Q(y));'));
  expect(() => insertScan(circuit, { enable: 'f' })).toThrow('already has something called "f"');
});

test('with the enable held off, the chain test implies the faults of the scan path', async () => {
  const body = 'DFF_X1 f(.CK(ck), .D(a), .Q(q)); DFF_X1 g(.CK(ck), .D(q), .Q(r)); DFF_X1 h(.CK(ck), .D(r), .Q(y));';
  const circuit = lowerDesign(insertScan(await circuitOf(top(body)), { library }).design);
  const constraints = new Map([[circuit.netlist.find('scan_enable'), 0]]);
  const { tests, faults } = await generateScanTests(circuit, {
    constraints,
    trace: traceChains(circuit, { constraints }),
  });
  expect(tests.tests[0]).toMatchObject([{ load: '011', capture: '011' }]);
  const index = circuit.faults.pins.indexOf('g/SI');
  expect([faults.status[index], faults.reason[index]]).toEqual([FaultStatus.Implied, FaultReason.ChainTest]);
});

test("a controller's added reset overrides shifting", () => {
  const { netlist } = readBench('INPUT(a)\nOUTPUT(q)\np = DFF(a)\nq = DFF(n)\nn = XOR(p, a)\n', 'two.bench');
  const before = lowerDesign(addReset(circuitOfNetlist(netlist).design, '10'));
  const after = lowerDesign(insertScan(before).design);
  for (let bits = 0; bits < 32; bits++) {
    const values = Object.fromEntries(
      ['a', 'p', 'q', 'scan_in', 'scan_enable'].map((name, bit) => [name, (bits >> bit) & 1]),
    );
    expect(step(after.netlist, { ...values, reset: 1 }).next).toEqual({ p: 1, q: 0 });
  }
  expectWorkingScan(before, {}, new Random(1));
});
