import { Random } from '@core/execution';
import { GateType, NetlistBuilder } from '@core/netlist';
import { meetsTarget, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { gradeTests } from '../src/index.js';
import { scanTests } from '../src/internal.js';

const CASES = ['And', 'Nand', 'Or', 'Nor', 'Xor', 'Xnor'].flatMap((type) => [33, 1025].map((width) => [type, width]));

test.for(CASES)('%s of %i inputs is simulated as the reference does', async ([type, width]) => {
  const random = new Random(width);
  const builder = new NetlistBuilder();
  const inputs = Array.from({ length: width }, () => builder.gate('i', GateType.Input));
  builder.output(builder.gate('y', GateType[type], inputs));
  // A second reader gives the first and the last pin lines of their own.
  builder.output(builder.gate('z', GateType.And, [inputs[0], inputs.at(-1)]));
  const { netlist } = builder.build('wide');
  const vectors = ['01', '10', '0X', '1X'].flatMap(([usual, odd]) =>
    [-1, 0, 31, width - 1].map((at) => inputs.map((_, index) => (index === at ? odd : usual)).join('')),
  );
  vectors.push(randomVector(random, width));
  const set = scanTests(netlist, vectors);
  expect(set.tests.map(([{ outputs }]) => outputs)).toEqual(
    vectors.map((each) => simulateCycle(netlist, each).response),
  );
  const { faults, test: first } = (await gradeTests(netlist, set)).faults;
  faults.forEach((fault, index) => {
    if (index >= (width < 100 ? 80 : 4) && index < faults.length - 8) return;
    expect(first[index]).toBe(vectors.findIndex((vector) => meetsTarget(netlist, vector, { sites: [fault] })));
  });
});
