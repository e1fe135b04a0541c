import { FaultStatus } from '@core/faults';
import { GateType, NetlistBuilder } from '@core/netlist';
import { expect, test } from 'vitest';
import { generateTests } from '../src/index.js';

/** `build` gets the builder and the inputs, and returns the output. */
function circuit(inputCount, build) {
  const builder = new NetlistBuilder();
  const inputs = Array.from({ length: inputCount }, (_, index) => builder.gate(`i${index}`, GateType.Input));
  builder.output(build(builder, inputs));
  return builder.build('large').netlist;
}

async function run(netlist, options) {
  const { tests, faults } = await generateTests(netlist, options);
  const count = (status) => faults.status.filter((each) => each === status).length;
  const untestable = count(FaultStatus.Untestable);
  return {
    tests: tests.tests.length,
    untestable,
    open: faults.status.length - untestable - count(FaultStatus.Detected),
  };
}

test('in a chain of NAND gates with a shared input, only the last branch of that input can show a 1', async () => {
  // The third input keeps every cube from being full. Nothing reads it, so its two faults have no test.
  const netlist = circuit(3, (builder, [first, shared]) => {
    let net = first;
    for (let gate = 0; gate < 1500; gate++) net = builder.gate('n', GateType.Nand, [net, shared]);
    return net;
  });
  expect(await run(netlist)).toEqual({ tests: 3, untestable: 1499 + 2, open: 0 });
});

test('a deep chain of inverters needs two tests', async () => {
  const netlist = circuit(1, (builder, [first]) =>
    Array(30_000)
      .fill(GateType.Not)
      .reduce((net, type) => builder.gate('n', type, [net]), first),
  );
  expect(await run(netlist)).toEqual({ tests: 2, untestable: 0, open: 0 });
});

test('a wide parity gate needs few tests', async () => {
  const result = await run(circuit(6000, (builder, inputs) => builder.gate('y', GateType.Xor, inputs)));
  expect(result).toMatchObject({ untestable: 0, open: 0 });
  expect(result.tests).toBeLessThan(20);
});

test('a wide AND gate needs a test for each input, and one more', async () => {
  const netlist = circuit(300, (builder, inputs) => builder.gate('y', GateType.And, inputs));
  expect(await run(netlist)).toEqual({ tests: 301, untestable: 0, open: 0 });
});

test('where it reads each input many times, no single pin can show a 1', async () => {
  const netlist = circuit(3, (builder, inputs) => builder.gate('y', GateType.And, Array(5000).fill(inputs).flat()));
  expect(await run(netlist)).toEqual({ tests: 4, untestable: 15_000, open: 0 });
});
