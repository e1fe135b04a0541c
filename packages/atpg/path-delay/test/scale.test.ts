import { FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { generatePathTests } from '../src/index.js';

test.for(['And', 'Nor', 'Xor'])(
  'every path through a wide %s gate has a robust test, unless it has a twin',
  async (type) => {
    const builder = new NetlistBuilder();
    const inputs = Array.from({ length: 40 }, () => builder.gate('i', GateType.Input));
    builder.output(builder.gate('y', GateType[type], [...inputs, inputs[0]]));
    const { faults } = await generatePathTests(builder.build('wide').netlist, { paths: 'all', sensitize: 'robust' });
    // Of an input that is read twice, the edge to the non-controlling value still passes, on either pin.
    expect([...faults.status]).toEqual(Array(2 * 39 + (type === 'Xor' ? 0 : 2)).fill(FaultStatus.Detected));
  },
);

test('of the paths of a deep chain, no more are listed than memory holds', async () => {
  const builder = new NetlistBuilder();
  const shared = builder.gate('b', GateType.Input);
  let net = builder.gate('a', GateType.Input);
  for (let gate = 0; gate < 20_000; gate++) net = builder.gate('n', GateType.Nand, [net, shared]);
  builder.output(net);
  const { netlist } = builder.build('deep');
  await expect(generatePathTests(netlist, { paths: 30_000 })).rejects.toMatchObject({
    diagnostic: { code: 'too-many-paths' },
  });
});
