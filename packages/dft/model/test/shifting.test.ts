import { FaultStatus } from '@core/faults';
import { FaultyMachines } from '@sim/fault/internal';
import { circuitOf, top } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { Shifter } from '../src/chip/shift-cycles.js';
import { generate, prepare } from '../src/index.js';

/** A chain that inverts at every third cell. Each data pin reads what `dataOf` names. */
function chain(length, dataOf, more = '') {
  const cells = Array.from({ length }, (_, at) => {
    const input = at === 0 ? 'si' : `${at % 3 ? 'q' : 'n'}${at - 1}`;
    return `SDFF_X1 f${at}(.CK(ck), .SE(se), .SI(${input}), .D(${dataOf(at, input)}), .Q(q${at}), .QN(n${at}));`;
  });
  return circuitOf(top(`${cells.join(' ')} ${more} BUF_X1 o(.A(q${length - 1}), .Z(y));`, ', input se, input si'));
}

test("the tester's cycles load and unload what the tests say", async () => {
  const { model, tests } = await generate(prepare(await chain(7, (at) => `n${(at + 3) % 7}`)));
  const { netlist } = model.circuit;
  const shifter = new Shifter(netlist, tests, model.access.trace.protocol);
  const machines = FaultyMachines.start(netlist, new Int32Array());
  const states = Array.from(shifter.cycles(), (cycle) => {
    const before = machines.state;
    machines.run([cycle]);
    return before;
  });
  tests.tests.forEach(([{ load }], test) => {
    expect(states[8 * test + 7]).toBe(load);
    const single = shifter.shiftsBefore(test, 0, 7).map(([stimulus]) => stimulus.slice(netlist.inputs.length));
    expect(single).toEqual(states.slice(8 * test, 8 * test + 7));
  });
});

test.each([8, 40])(
  'on a chain of %i, a stuck enable keeps its credit whether or not it upsets shifting',
  async (length) => {
    // While a is 0, as it is during a scan, every other cell's data is its scan input.
    const muxes = Array.from(
      { length },
      (_, at) => `XOR2_X1 x${at}(.A(a), .B(${at % 3 ? 'q' : 'n'}${Math.max(at - 1, 0)}), .Z(d${at}));`,
    );
    const { faults, list } = await generate(
      prepare(await chain(length, (at) => (at % 2 ? `d${at}` : 'b'), muxes.join(' '))),
    );
    const statuses = Array.from({ length }, (_, at) => faults.status[list.pins.indexOf(`f${at}/SE`)]);
    expect(new Set(statuses)).toEqual(new Set([FaultStatus.Detected]));
  },
);
