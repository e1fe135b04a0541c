import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { checkRules, findViolations, traceChains } from '../src/index.js';

const violationsOf = async (body) => {
  const circuit = await circuitOf(top(body));
  const violations = findViolations(circuit, traceChains(circuit));
  const codes = [...checkRules(circuit), ...traceChains(circuit).findings].map(({ code }) => code);
  expect(new Set(violations.map(({ kind }) => kind))).toEqual(new Set(codes));
  return violations;
};
const pin = (name, cell, output) => ({ kind: 'instance', name, cell, pin: output });

test('a derived clock is one violation at its source, with every flip-flop behind it', async () => {
  const violations =
    await violationsOf(`DFF_X1 d(.CK(ck), .D(a), .Q(half)); BUF_X1 p(.A(half), .Z(c1)); INV_X1 i(.A(c1), .ZN(c2));
    DFF_X1 f(.CK(c1), .D(a), .Q(q)); DFF_X1 g(.CK(c2), .D(q), .Q(y));`);
  expect(violations).toEqual([
    {
      kind: 'uncontrolled-clock',
      net: 'half',
      drivers: [pin('d', 'DFF_X1', 'Q')],
      flipFlops: ['f', 'g'],
      location: expect.objectContaining({ file: 'top.v', line: 3 }),
    },
  ]);
});

const CAPTURED = 'DFF_X1 f(.CK(ck), .D(n), .Q(y)); DFF_X1 other(.CK(ck), .D(a), .Q(r));';

test.each([
  [
    'uncontrolled-reset',
    'DFF_X1 d(.CK(ck), .D(b), .Q(n)); DFFRS_X1 f(.CK(ck), .D(a), .RN(b), .SN(n), .Q(y));',
    [pin('d', 'DFF_X1', 'Q')],
  ],
  ['latch', `DLH_X1 l(.G(a), .D(b), .Q(n)); ${CAPTURED}`, [pin('l', 'DLH_X1', 'Q')]],
  ['black-box', `BOX box(.I(a), .O(n)); ${CAPTURED}`, [pin('box', 'BOX', 'O')]],
  ['undriven-net', CAPTURED, []],
  [
    'tri-state-bus',
    `TBUF_X1 t(.A(a), .EN(b), .Z(n)); TBUF_X1 u(.A(b), .EN(a), .Z(n)); ${CAPTURED}`,
    [pin('t', 'TBUF_X1', 'Z'), pin('u', 'TBUF_X1', 'Z')],
  ],
  ['clock-as-data', `AND2_X1 g(.A1(ck), .A2(a), .ZN(n)); ${CAPTURED}`, [pin('g', 'AND2_X1', 'ZN')]],
  [
    'broken-chain',
    'XOR2_X1 x(.A(a), .B(y), .Z(n)); SDFF_X1 f(.CK(ck), .D(a), .SI(n), .SE(b), .Q(y));',
    [pin('x', 'XOR2_X1', 'Z')],
  ],
])('%s names its net, its drivers and the flip-flop that it affects', async (kind, body, drivers) => {
  expect(await violationsOf(body)).toMatchObject([{ kind, net: 'n', drivers, flipFlops: ['f'] }]);
});

test('a clock that is data has its port as the driver, and an open pin has no net', async () => {
  expect(await violationsOf('INV_X1 i(.A(ck), .ZN(n)); DFF_X1 f(.CK(ck), .D(n), .Q(y));')).toMatchObject([
    { net: 'ck', drivers: [{ kind: 'port', name: 'ck' }] },
  ]);
  expect(await violationsOf('DFF_X1 f(.CK(ck), .Q(y));')).toMatchObject([
    { kind: 'undriven-net', net: undefined, flipFlops: ['f'] },
  ]);
});

test('a design that keeps the rules has none', async () => {
  expect(await violationsOf('DFF_X1 f(.CK(ck), .D(a), .Q(y));')).toEqual([]);
});
