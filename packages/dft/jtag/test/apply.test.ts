import { FaultPart, FaultStatus } from '@core/faults';
import { generate, grade, prepare, transitionFaults } from '@dft/model';
import { applyScan } from '@dft/scan';
import { circuitOf, library } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { addJtagScan, applyJtagScan } from '../src/index.js';

const modelOf = async (body, ports = '', options = {}) =>
  prepare(await circuitOf(`module top(input ck, a, b, output y${ports}); ${body} endmodule`), { library, ...options });
const LOOP =
  'NAND2_X1 g(.A1(a), .A2(y), .ZN(d)); DFFR_X1 f(.CK(ck), .RN(b), .D(d), .Q(q)); XOR2_X1 x(.A(q), .B(a), .Z(n)); DFF_X1 h(.CK(ck), .D(n), .Q(y));';
const portsOf = ({ circuit }) => circuit.design.ports.map(({ name }) => name);

test('five pins show every fault inside the logic that pins of its own would', async () => {
  const model = await modelOf(LOOP);
  const [direct, through] = await Promise.all([applyScan(model), applyJtagScan(model)]);
  const shown = ({ list, faults }) =>
    list.pins.filter(
      (pin, at) => /^[gfxh]\//.test(pin) && [FaultStatus.Detected, FaultStatus.Implied].includes(faults.status[at]),
    );
  expect(shown(through)).toEqual(shown(direct));
  expect([through.tests.inputs, through.tests.outputs]).toEqual([['tck', 'tms', 'tdi', 'trst_n'], ['tdo']]);
  expect(portsOf(through.model)).toEqual(['ck', 'a', 'b', 'y', 'tck', 'tms', 'tdi', 'trst_n', 'tdo']);
  const { list, faults } = through;
  expect(faults.causes.get(list.pins.indexOf('a'))).toBe('only the JTAG pins are connected');
  const own = faults.status.filter((_, at) => list.parts[at] === FaultPart.Dft);
  expect(own.filter((status) => status === FaultStatus.Undetected).length).toBeLessThan(0.04 * own.length);
  await expect(generate(through.model)).rejects.toThrow('made together with the port');
  await expect(grade(through.model, { random: 1 })).rejects.toThrow('random tests cannot');
});

test('unused ports become the pins, and names of the user make way for nothing', async () => {
  const model = await modelOf(`${LOOP} INV_X1 jtag_i(.A(a), .ZN(scan_enable));`, ', input [2:0] spare, output out');
  const chip = await addJtagScan(model, { pins: { tck: 'spare[0]', tms: 'spare[2]', tdo: 'out' } });
  expect(portsOf(chip)).toEqual(['ck', 'a', 'b', 'y', 'spare', 'out', 'tdi', 'trst_n']);
  const { prefix, boundary } = chip.access.trace.protocol.jtag;
  expect([prefix, boundary.map(({ pin }) => pin)]).toEqual(['jtag1_', ['ck', 'a', 'b', 'y', 'spare[1]']]);
});

test('a three-state driver behind an assignment stays in front of its pin', async () => {
  const chip = await addJtagScan(
    await modelOf(`${LOOP} TBUF_X1 t(.A(q), .EN(a), .Z(bus)); assign z = bus;`, ', output z'),
  );
  expect(chip.access.trace.protocol.jtag.boundary.slice(-2)).toEqual([
    { function: 'output3', pin: 'z', control: 5 },
    { function: 'control', pin: 'z', safe: 1 },
  ]);
});

test.each([
  [LOOP, { pins: { tck: 'a' } }, '"a" cannot be a pin of the JTAG port: top uses it'],
  [LOOP, { pins: { tdo: 'y' } }, '"y" cannot be a pin of the JTAG port'],
  [LOOP, { pins: { tdo: 'a' } }, '"a" is an input'],
  [LOOP, { pins: { tms: 'tdi' } }, '"tdi" is named for two pins'],
  [LOOP, { pins: { tms: 'q' } }, 'already has something called "q"'],
  [LOOP, { idcode: 2 }, '0x2 is no IDCODE'],
  [LOOP, { idcode: 0x120000ff }, 'is no IDCODE'],
  [LOOP, { faultModel: transitionFaults() }, 'two pulses at the rated clock'],
  ['INV_X1 i(.A(a), .ZN(y));', {}, 'has no flip-flop'],
  ['SDFF_X1 f(.CK(ck), .D(y), .SI(a), .SE(b), .Q(y));', {}, 'has a scan chain already'],
])('what cannot work is refused: %#', async (body, options, message) => {
  await expect(applyJtagScan(await modelOf(body), options)).rejects.toThrow(message);
});
