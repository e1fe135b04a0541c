import { traceChains } from '@analysis/rules';
import { addReset, circuitOfNetlist, lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import { readBench } from '@io/netlist';
import { circuitOf, library, randomCircuit, simulateCycle, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { insertScan } from '../src/index.js';

function nextState({ netlist }, values) {
  const stimulus = [...netlist.inputs, ...netlist.flipFlops].map((net) => values[netlist.names[net]]).join('');
  const next = simulateCycle(netlist, stimulus).response.slice(netlist.outputs.length);
  return Object.fromEntries(Array.from(netlist.flipFlops, (net, index) => [netlist.names[net], Number(next[index])]));
}

function expectHolding(before, scanned, options = {}) {
  const after = lowerDesign(insertScan(before, { ...options, scanned }).design);
  const { protocol, findings } = traceChains(after);
  const chained = protocol.chains.flatMap(({ cells }) => cells.map(({ name }) => name));
  expect([findings, chained.toSorted()]).toEqual([[], scanned.map((net) => before.netlist.names[net]).sort()]);
  const random = new Random(1);
  for (let round = 0; round < 60; round++) {
    const values = Object.fromEntries(after.netlist.names.map((name) => [name, random.below(2)]));
    expect(nextState(after, { ...values, scan_enable: 0 })).toEqual(nextState(before, values));
    const shifted = nextState(after, { ...values, ...Object.fromEntries(protocol.shift) });
    for (const [name, value] of Object.entries(shifted)) if (!chained.includes(name)) expect(value).toBe(values[name]);
  }
  return after;
}

test('unscanned flip-flops hold while the chains shift, and work as before otherwise', () => {
  for (let seed = 0; seed < 10; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 3, flipFlops: 5, gates: 20 });
    expectHolding(circuitOfNetlist(netlist), [...netlist.flipFlops].slice(1 + (seed % 4)));
  }
});

test('so do cells with a clock gate, a reset, only an inverted output, or spare scan pins', async () => {
  const body = `CLKGATE_X1 g(.CK(ck), .E(a), .GCK(gated)); DFFR_X1 f(.CK(gated), .D(a), .RN(b), .QN(q));
    DFF_X1 e(.CK(ck), .D(q), .Q(r)); SDFF_X1 s(.CK(ck), .D(r), .SE(1'b0), .SI(1'b0), .Q(y));`;
  const circuit = await circuitOf(top(body));
  for (const net of circuit.netlist.flipFlops) expectHolding(circuit, [net], { library });
});

test('so do flip-flops with an enable or a synchronous reset', async () => {
  const body = String.raw`\$_DFFE_PN_ e(.C(ck), .D(a), .E(b), .Q(p)); \$_SDFF_PP1_ s(.C(ck), .D(p), .R(b), .Q(q));
    \$_SDFFE_PN0P_ t(.C(ck), .D(q), .R(a), .E(b), .Q(y));`;
  const circuit = await circuitOf(top(body));
  expect(circuit.netlist.flipFlops).toHaveLength(3);
  for (const net of circuit.netlist.flipFlops) expectHolding(circuit, [net]);
});

test('an added reset overrides holding', () => {
  const { netlist } = readBench('INPUT(a)\nOUTPUT(q)\np = DFF(a)\nq = DFF(p)\n', 'shift.bench');
  const circuit = lowerDesign(addReset(circuitOfNetlist(netlist).design, '10'));
  const after = expectHolding(circuit, [circuit.netlist.find('q')]);
  expect(nextState(after, { a: 0, reset: 1, scan_enable: 1, scan_in: 1, p: 0, q: 1 })).toEqual({ p: 1, q: 0 });
});
