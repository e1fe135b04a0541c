import { generateTests } from '@atpg/stuck-at';
import { circuitOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { sequenceOf } from '@dft/model';
import { randomCircuit, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { insertDirectLoad } from '../src/index.js';

test('with an input for each flip-flop, tests take two cycles and nearly match full scan', async () => {
  let [detected, detectable] = [0, 0];
  for (let seed = 1; seed <= 8; seed++) {
    const random = new Random(seed);
    const source = randomCircuit(random, { inputs: 4, flipFlops: 3, gates: 16 });
    const { circuit, tests, faults, list, details } = await insertDirectLoad(circuitOfNetlist(source), {
      effort: 'fast',
    });
    const cycles = tests.tests[0];
    for (let index = 0; index < details.directLoad.combinationalTests; index++) {
      const load = cycles[2 * index].inputs;
      expect(load.at(-1)).toBe('1');
      expect(cycles[2 * index + 1].outputs.at(-1)).toBe(String([...load.slice(0, 3)].reduce((a, b) => a ^ b, 0)));
    }
    const scanned = (await generateTests(circuit.netlist)).faults;
    const count = ({ status }) =>
      status.filter((each, index) => each === FaultStatus.Detected && list.parts[index] === FaultPart.Logic).length;
    [detected, detectable] = [detected + count(faults), detectable + count(scanned)];

    const vectors = Array.from({ length: 30 }, () => randomVector(random, 4));
    const modified = sequenceOf(
      circuit.netlist,
      vectors.map((vector) => `${vector}0`),
    );
    expect(modified.tests[0].map(({ outputs }) => outputs.slice(0, -1))).toEqual(
      sequenceOf(source, vectors).tests[0].map(({ outputs }) => outputs),
    );
  }
  expect(detected).toBeGreaterThan(0.98 * detectable);
}, 60_000);

test('one input goes to the flip-flop on both loops, and an unknown one stays out of the tree', async () => {
  const builder = new NetlistBuilder();
  const input = builder.gate('a', GateType.Input);
  const [stuck, left, hub, right] = ['stuck', 'left', 'hub', 'right'].map((name) => builder.net(name));
  const xor = (...nets) => [builder.gate('g', GateType.Xor, nets)];
  builder.drive(stuck, GateType.FlipFlop, xor(stuck, input));
  builder.drive(left, GateType.FlipFlop, xor(hub, input));
  builder.drive(hub, GateType.FlipFlop, [builder.gate('g', GateType.And, [left, right, input])]);
  builder.drive(right, GateType.FlipFlop, [hub]);
  builder.output(right);
  const { details } = await insertDirectLoad(circuitOfNetlist(builder.build('t').netlist), { effort: 'fast' });
  expect(details.directLoad).toEqual({ loaded: [{ flipFlop: 'hub', input: 'a' }], observed: 3, combinationalTests: 0 });
});
