import { evaluate, OPEN } from '@core/design';
import { FaultStatus } from '@core/faults';
import { generate, prepare } from '@dft/model';
import { circuitOf, library } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { estimateRepairs, findTestModePin, repairDesign } from '../src/index.js';

async function modelOf(ports, body, before = '') {
  return prepare(await circuitOf(`${before} module top(${ports}); ${body} endmodule`), { library });
}

async function repaired(ports, body, options, before) {
  const model = await repairDesign(await modelOf(ports, body, before), options);
  const { design } = model.circuit;
  return {
    model,
    edits: model.notes?.details.repairs.edits ?? [],
    codes: model.warnings.map(({ code }) => code),
    added: design.ports.filter(({ added }) => added).map(({ name }) => name),
    /** The name of the net on a pin. */
    netOn(name, pin) {
      const { cell, inputs } = design.instances.find((instance) => instance.name === name);
      return design.nets[inputs[cell.inputs.indexOf(pin)]];
    },
    /** The faults of some instances that tests with an ideal scan miss. */
    async missed(pattern) {
      const { list, faults } = await generate(model);
      return list.pins.filter((pin, index) => pattern.test(pin) && faults.status[index] !== FaultStatus.Detected);
    },
  };
}

const DIVIDER = 'DFF_X1 d(.CK(ck), .D(hn), .Q(h), .QN(hn));';

test('a clock tree gets one multiplexer at its source, and its data readers keep the old signal', async () => {
  const { edits, netOn, codes, model } = await repaired(
    'input ck, a, output y, z',
    `${DIVIDER} BUF_X1 b(.A(h), .Z(c)); INV_X1 i(.A(c), .ZN(cn));
    DFF_X1 f(.CK(c), .D(a), .Q(q)); DFF_X1 g(.CK(c), .D(q), .Q(y)); DFF_X1 e(.CK(cn), .D(c), .Q(z));`,
  );
  expect(edits).toMatchObject([{ kind: 'clock', name: 'h', pin: 'ck', served: 3, cells: ['h_test_clock_cell'] }]);
  expect([netOn('b', 'A'), netOn('e', 'D'), codes]).toEqual(['h_test_clock', 'h', []]);
  expect(model.circuit.registers.map(({ edge }) => edge)).toEqual(['rising', 'rising', 'rising', 'falling']);
});

test.each([
  ['an integrated clock gate', 'CLKGATE_X1 g(.CK(h), .E(a), .GCK(c));', ['g', 'CK']],
  ['a latch and an AND gate', 'DLL_X1 l(.GN(h), .D(a), .Q(on)); AND2_X1 g(.A1(on), .A2(h), .ZN(c));', ['l', 'GN']],
])('the multiplexer goes in front of %s', async (_, gate, pin) => {
  const { edits, netOn, codes } = await repaired(
    'input ck, a, b, output y',
    `${DIVIDER} ${gate} DFF_X1 f(.CK(c), .D(b), .Q(y));`,
  );
  expect([edits.length, netOn(...pin), netOn('f', 'CK'), codes]).toEqual([1, 'h_test_clock', 'c', []]);
});

test('the logic that selects a clock or makes a reset stays tested', async () => {
  const { edits, missed, codes } = await repaired(
    'input ck, other_clk, rst_n, a, b, output y',
    `DFFR_X1 s(.CK(ck), .RN(rst_n), .D(a), .Q(p)); NAND2_X1 own1(.A1(p), .A2(b), .ZN(select)); XOR2_X1 own2(.A(p), .B(a), .Z(run));
    MUX2_X1 m(.A(ck), .B(other_clk), .S(select), .Z(c)); DFFR_X1 f(.CK(c), .RN(run), .D(b), .Q(y));`,
  );
  expect(edits.map(({ kind, pin }) => `${kind} ${pin}`)).toEqual(['clock ck', 'reset rst_n', 'observation undefined']);
  expect([await missed(/^own/), codes]).toEqual([[], []]);
});

test('copies of the gate that joins a reset pin and an internal signal share one repair', async () => {
  const copy = (n) =>
    `NOR2_X1 j${n}(.A1(rst), .A2(stop), .ZN(r${n})); DFFR_X1 f${n}(.CK(ck), .RN(r${n}), .D(a), .Q(y[${n}]));`;
  const { edits, codes } = await repaired(
    'input ck, rst, a, output [2:0] y',
    `DFF_X1 s(.CK(ck), .D(a), .Q(stop)); ${[0, 1, 2].map(copy).join(' ')}`,
  );
  expect([edits, codes]).toMatchObject([[{ name: 'stop', leaves: 'rst', served: 3 }], []]);
});

test('a signal that resets at both levels is off for all its flip-flops at once', async () => {
  const { model } = await repaired(
    'input ck, rst_n, a, output y, z',
    `DFFR_X1 s(.CK(ck), .RN(rst_n), .D(a), .Q(p)); BUF_X1 b(.A(p), .Z(r)); INV_X1 i(.A(r), .ZN(rn));
    DFFR_X1 f(.CK(ck), .RN(r), .D(a), .Q(y)); DFFR_X1 g(.CK(ck), .RN(rn), .D(a), .Q(z));`,
  );
  expect([1, 0].map((level) => ['f', 'g'].map((name) => valueAt(model, { rst_n: level }, name, 'RN')))).toEqual([
    [1, 1],
    [0, 0],
  ]);
});

/** The value on a pin in test mode, from the functions of the cells alone. */
function valueAt({ circuit: { design } }, inputs, name, pin) {
  const given = { test_mode: 1, ...inputs };
  const valueOf = (net) => {
    const driver =
      net === OPEN || design.nets[net] in given
        ? undefined
        : design.instances.find(({ outputs }) => outputs.includes(net));
    if (!driver) return given[design.nets[net]] ?? 'X';
    return evaluate(driver.cell.outputs[driver.outputs.indexOf(net)].value, (own) =>
      valueOf(driver.inputs[driver.cell.inputs.indexOf(own)]),
    );
  };
  const { cell, inputs: nets } = design.instances.find((instance) => instance.name === name);
  return valueOf(nets[cell.inputs.indexOf(pin)]);
}

test('a design without a reset gets a pin for it, unless its ports are fixed', async () => {
  const design = [
    'input ck, a, spare, output y',
    'DFF_X1 s(.CK(ck), .D(a), .Q(p)); DFFR_X1 f(.CK(ck), .RN(p), .D(a), .Q(y));',
  ];
  expect((await repaired(...design)).added).toEqual(['test_mode', 'test_reset']);
  const fixed = await repaired(...design, { testMode: 'spare' });
  expect([fixed.added, fixed.edits[0].pin, fixed.codes]).toEqual([[], undefined, []]);
  const named = await repaired(...design, { testMode: 'spare', reset: { pin: 'a', active: 1 } });
  expect([0, 1].map((a) => valueAt(named.model, { spare: 1, a }, 'f', 'RN'))).toEqual([1, 0]);
});

test('exactly one driver of a bus is on, and a word shares the logic', async () => {
  const driver = (n, bit) => `TBUF_X1 t${n}${bit}(.A(d[${n}]), .EN(e[${n}]), .Z(w[${bit}]));`;
  const drivers = [0, 1, 2].flatMap((n) => [driver(n, 0), driver(n, 1)]).join(' ');
  const { edits, model, codes } = await repaired(
    'input [2:0] d, e, output y',
    `wire [1:0] w; ${drivers} AND2_X1 g(.A1(w[0]), .A2(w[1]), .ZN(y));`,
  );
  expect([edits, codes]).toMatchObject([[{ kind: 'bus', served: 2 }], []]);
  for (let word = 0; word < 8; word++) {
    const inputs = Object.fromEntries([0, 1, 2].map((n) => [`e[${n}]`, (word >> n) & 1]));
    const enables = (mode) => [0, 1, 2].map((n) => valueAt(model, { ...inputs, test_mode: mode }, `t${n}1`, 'EN'));
    expect(enables(1).toSorted()).toEqual([0, 1, 1]);
    expect(enables(0)).toEqual(Object.values(inputs));
  }
});

test('a bus with a decoder needs nothing, and no pin is added', async () => {
  const body =
    'INV_X1 i(.A(s), .ZN(sn)); TBUF_X1 t(.A(a), .EN(s), .Z(w)); TBUF_X1 u(.A(b), .EN(sn), .Z(w)); BUF_X1 o(.A(w), .Z(y));';
  expect(await repaired('input a, b, s, output y', body)).toMatchObject({ edits: [], added: [] });
});

test('a latch that logic enables becomes transparent, and the loop through it is cut', async () => {
  const { edits, missed, codes } = await repaired(
    'input ck, a, b, output y',
    `DFF_X1 f(.CK(ck), .D(n), .Q(p)); NOR2_X1 own1(.A1(p), .A2(a), .ZN(on)); DLH_X1 l(.G(on), .D(n), .Q(y));
    XOR2_X1 own2(.A(y), .B(b), .Z(n));`,
  );
  expect(edits.map(({ kind }) => kind)).toEqual(['latch', 'loop', 'observation']);
  expect([await missed(/^own|^l\/[DQ]/), codes]).toEqual([[], []]);
});

test('a macro with more inputs than outputs has them all observed', async () => {
  const { edits, missed, codes } = await repaired(
    'input ck, input [2:0] a, output y',
    `INV_X1 own0(.A(a[0]), .ZN(p)); INV_X1 own1(.A(a[1]), .ZN(q)); INV_X1 own2(.A(a[2]), .ZN(r));
    rom m(.ck(ck), .a({p, q, r}), .q(out)); INV_X1 own3(.A(out), .ZN(n)); DFF_X1 f(.CK(ck), .D(n), .Q(y));`,
    {},
    '(* blackbox *) module rom(input ck, input [2:0] a, output q); endmodule',
  );
  expect([edits, await missed(/^own/), codes]).toMatchObject([
    [{ kind: 'macro', name: 'm', pin: 'ck', served: 1 }],
    [],
    [],
  ]);
});

test('an estimate is what the repair does, but for excluded instances', async () => {
  const design = ['input ck, a, output y', `${DIVIDER} DFF_X1 f(.CK(h), .D(a), .Q(y));`];
  const [model, { edits, model: after }] = [await modelOf(...design), await repaired(...design)];
  expect(await estimateRepairs(model)).toMatchObject({ edits, flipFlops: 1 });
  expect(await estimateRepairs(model, { exclude: [1] })).toBeUndefined();
  expect([model, after].map(({ circuit }) => findTestModePin(circuit.design))).toEqual([undefined, 'test_mode']);
});

test.each([
  ['ck', 'it is a clock'],
  ['y', 'is an output'],
  ['io', 'the design drives that pin too'],
  ['h', 'already has something called'],
])('%s cannot be the test mode', async (testMode, why) => {
  const body = `${DIVIDER} DFF_X1 f(.CK(h), .D(io), .Q(y)); TBUF_X1 t(.A(y), .EN(a), .Z(io));`;
  await expect(repaired('input ck, a, inout io, output y', body, { testMode })).rejects.toThrow(why);
});
