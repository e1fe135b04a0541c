import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { traceChains } from '../src/index.js';

const chain = (second) =>
  top(
    `INV_X1 e(.A(b), .ZN(se)); SDFF_X1 f(.CK(ck), .D(y), .SI(a), .SE(se), .QN(q)); ${second} BUF_X1 o(.A(r), .Z(y));`,
  );

test('a chain is traced through inversions, with an enable that is active low', async () => {
  const { protocol, findings } = traceChains(
    await circuitOf(chain('SDFF_X1 g(.CK(ck), .D(a), .SI(q), .SE(se), .Q(r));')),
  );
  expect(findings).toEqual([]);
  expect(protocol.shift).toEqual(
    new Map([
      ['ck', 1],
      ['b', 0],
    ]),
  );
  expect(protocol.chains).toEqual([
    {
      input: 'a',
      output: 'y',
      inverted: true,
      cells: [
        { name: 'f', inverted: false },
        { name: 'g', inverted: true },
      ],
    },
  ]);
});

test('a broken chain names where it breaks', async () => {
  const second = 'XOR2_X1 x(.A(q), .B(r), .Z(s)); SDFF_X1 g(.CK(ck), .D(a), .SI(s), .SE(se), .Q(r));';
  const { protocol, findings } = traceChains(await circuitOf(chain(second)));
  expect(protocol.chains).toEqual([]);
  expect(findings).toMatchObject([{ code: 'broken-chain', message: expect.stringContaining('"g", "f"') }]);
});

test('a bit that a falling edge takes in the same cycle passes the rising flip-flop by', async () => {
  const second = 'INV_X1 i(.A(ck), .ZN(n)); SDFF_X1 g(.CK(n), .D(a), .SI(q), .SE(se), .Q(r));';
  const { protocol, findings } = traceChains(await circuitOf(chain(second)));
  expect(protocol.chains).toMatchObject([{ cells: [{ name: 'g' }] }]);
  expect(findings).toMatchObject([{ code: 'broken-chain', message: expect.stringContaining('flip-flop "f"') }]);
});

/** Two cells behind plain multiplexers, whose enable has no usual name. Both outputs show the last. */
async function declaring(cells) {
  const circuit = await circuitOf(
    top(
      `MUX2_X1 m(.A(y), .B(a), .S(b), .Z(d)); DFF_X1 f(.CK(ck), .D(d), .Q(q));
    MUX2_X1 n(.A(a), .B(q), .S(b), .Z(e)); DFF_X1 g(.CK(ck), .D(e), .Q(y)); BUF_X1 o(.A(y), .Z(test_out));`,
      ', output test_out',
    ),
  );
  const scan = cells && { enables: new Map([['b', 1]]), chains: [{ input: 'a', output: 'y', cells }] };
  return traceChains({ ...circuit, design: { ...circuit.design, scan } });
}

test('a declared chain is found whatever its pins are called, and ends where it says', async () => {
  expect((await declaring()).protocol.chains).toEqual([]);
  const { protocol, findings } = await declaring(['f', 'g']);
  expect([protocol.chains, findings]).toMatchObject([
    [{ input: 'a', output: 'y', cells: [{ name: 'f' }, { name: 'g' }] }],
    [],
  ]);
});

test.each([
  [['g', 'f'], '"g", "f"'],
  [['f', 'g', 'h'], '"h" is no flip-flop'],
])('the wrong declaration %j is a finding', async (cells, named) => {
  expect((await declaring(cells)).findings).toMatchObject([
    { code: 'broken-chain', message: expect.stringContaining(named) },
  ]);
});
