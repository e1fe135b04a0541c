import { checkRules } from '@analysis/rules';
import { FaultReason, FaultStatus } from '@core/faults';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generate, prepare } from '../src/index.js';

const flipFlop = (clock, data = 'a') => `DFF_X1 f(.CK(${clock}), .D(${data}), .Q(y));`;

test.each([
  ['undriven-net', 'AND2_X1 g(.A1(a), .A2(w), .ZN(y));'],
  ['black-box', 'BOX box(.I(a), .O(y));'],
  ['latch', 'DLH_X1 l(.G(a), .D(b), .Q(y));'],
  ['tri-state-bus', 'TBUF_X1 t(.A(a), .EN(b), .Z(y)); TBUF_X1 u(.A(b), .EN(a), .Z(y));'],
  ['uncontrolled-clock', `DFF_X1 d(.CK(ck), .D(b), .Q(half)); ${flipFlop('half')}`],
  [
    'uncontrolled-clock',
    `DFF_X1 d(.CK(ck), .D(b), .Q(on)); AND2_X1 g(.A1(ck), .A2(on), .ZN(gated)); ${flipFlop('gated')}`,
  ],
  ['uncontrolled-reset', 'DFF_X1 d(.CK(ck), .D(b), .Q(r)); DFFR_X1 f(.CK(ck), .D(a), .RN(r), .Q(y));'],
  ['set-and-reset', 'DFFRS_X1 f(.CK(ck), .D(n), .RN(a), .SN(b), .Q(y), .QN(n));'],
  ['clock-as-data', `AND2_X1 g(.A1(ck), .A2(a), .ZN(d)); ${flipFlop('ck', 'd')}`],
  ['clock-crossing', `DFF_X1 d(.CK(b), .D(a), .Q(q)); ${flipFlop('ck', 'q')}`],
  ['combinational-loop', 'XOR2_X1 p(.A(a), .B(y), .Z(w)); BUF_X1 q(.A(w), .Z(y));'],
])('%s is found, and nothing behind it is called untestable: %#', async (code, body) => {
  const circuit = await circuitOf(top(`${body} BUF_X1 spare(.A(a), .Z(z));`, ', output z'));
  expect(checkRules(circuit).map((finding) => finding.code)).toEqual([code]);
  const { faults, unknowns } = await generate(prepare(circuit));
  const untestable = circuit.faults.pins.filter(
    (pin, index) => faults.status[index] === FaultStatus.Untestable && pin.includes('/'),
  );
  expect(untestable).toEqual([]);
  expect(unknowns).toMatchObject([
    { cause: code, faults: faults.status.filter((status) => status === FaultStatus.Constrained).length },
  ]);
});

test.each([
  ['a clock gate', `CLKGATE_X1 g(.CK(ck), .E(b), .GCK(gated)); ${flipFlop('gated')}`],
  [
    'a falling edge before a rising one',
    `INV_X1 i(.A(ck), .ZN(n)); DFF_X1 d(.CK(n), .D(a), .Q(q)); ${flipFlop('ck', 'q')}`,
  ],
  [
    'a rising edge before a falling one',
    `DFF_X1 d(.CK(ck), .D(a), .Q(q)); INV_X1 i(.A(ck), .ZN(n)); ${flipFlop('n', 'q')}`,
  ],
  ['a tied set', "DFFRS_X1 f(.CK(ck), .D(a), .RN(b), .SN(1'b1), .Q(y));"],
])('%s is modelled exactly', async (_, body) => {
  expect((await circuitOf(top(body))).unknowns).toEqual([]);
});

test('a constraint selects a clock, and names itself where it blocks a fault', async () => {
  const text = top(`DFF_X1 d(.CK(ck), .D(a), .Q(half)); MUX2_X1 m(.A(half), .B(ck), .S(b), .Z(c)); ${flipFlop('c')}`);
  expect(checkRules(await circuitOf(text))).toMatchObject([{ code: 'uncontrolled-clock' }]);
  const circuit = await circuitOf(text, { constraints: new Map([['b', 1]]) });
  expect(checkRules(circuit)).toEqual([]);
  const { faults, tests } = await generate(prepare(circuit));
  expect(new Set(tests.tests.map(([{ inputs }]) => inputs[2]))).toEqual(new Set('1'));
  const index = circuit.faults.pins.indexOf('m/A');
  expect([faults.status[index], faults.reason[index], faults.causes.get(index)]).toEqual([
    FaultStatus.Constrained,
    FaultReason.PinConstraint,
    'b=1',
  ]);
});

test('a stuck clock pin is detected at one value and implied at the other', async () => {
  const circuit = await circuitOf(top(flipFlop('ck')));
  const { faults } = await generate(prepare(circuit));
  const index = circuit.faults.pins.indexOf('f/CK');
  expect([...faults.status.subarray(index, index + 2)]).toEqual([FaultStatus.Detected, FaultStatus.Implied]);
});

test('two drivers on a net are a located error', async () => {
  const diagnostic = { code: 'multiple-drivers', location: { file: 'top.v' } };
  await expect(circuitOf(top('BUF_X1 p(.A(a), .Z(y));\nBUF_X1 q(.A(b), .Z(y));'))).rejects.toMatchObject({
    diagnostic,
  });
});
