import { kernelOf } from '@analysis/structure';
import { circuitOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { prepare, sequenceOf } from '@dft/model';
import { readBench } from '@io/netlist';
import { gradeTests } from '@sim/fault';
import { randomCircuit, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { applyHold } from '../src/index.js';
import { pseudoTransform } from '../src/pseudo-transform.js';

const responses = ({ tests }) => tests.flat().map(({ outputs }) => outputs);

test('a loop holds while the pipeline in it settles', async () => {
  const text =
    'INPUT(a)\nINPUT(b)\nOUTPUT(y)\np = DFF(a)\nr = DFF(p)\ns = DFF(n)\nt = XOR(s, r)\nn = AND(t, b)\ny = NOT(s)\n';
  const { details, faults, list, tests, overhead } = await applyHold(
    prepare(circuitOfNetlist(readBench(text, 'b').netlist)),
  );
  expect(details.hold).toEqual({ external: ['s'], minimal: true, internal: 2, depth: 2 });
  expect(overhead.pins).toBe(1);
  const missed = faults.status.filter(
    (status, index) => list.parts[index] === FaultPart.Logic && status !== FaultStatus.Detected,
  );
  // With b stuck at 1, the loop never becomes known.
  expect(missed.length).toBeLessThanOrEqual(1);
  const hold = tests.inputs.indexOf('t_hold');
  expect(tests.tests[0].map(({ inputs }) => inputs[hold]).join('')).toMatch(/^(110)+$/);
});

test('the held circuit settles to what the pseudo-circuit does, and no sequence refutes a proof', async () => {
  let deep = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const random = new Random(seed);
    const source = randomCircuit(random, { inputs: 3, flipFlops: 4, gates: 12 });
    const {
      model: { circuit },
      tests,
      faults,
      details,
    } = await applyHold(prepare(circuitOfNetlist(source)), { effort: 'fast' });
    const { external, depth } = details.hold;
    const pseudo = pseudoTransform(kernelOf(source, { scanned: external.map((name) => source.find(name)) }));
    const settled = tests.tests.flat().filter((_, cycle) => cycle % (depth + 1) === depth);
    const vectors = settled.map(({ inputs }) => inputs.slice(0, source.inputs.length));
    expect(settled.map(({ outputs }) => outputs)).toEqual(responses(sequenceOf(pseudo.netlist, vectors)));
    deep += Number(depth > 0 && external.length > 0 && settled.length > 0);

    const { netlist } = circuit;
    const free = Array.from({ length: 300 }, () => randomVector(random, netlist.inputs.length));
    const proved = faults.faults.filter((_, index) => faults.status[index] === FaultStatus.Untestable);
    const graded = await gradeTests(netlist, sequenceOf(netlist, free), { faults: proved });
    expect([...graded.faults.status]).not.toContain(FaultStatus.Detected);
  }
  expect(deep).toBeGreaterThan(2);
}, 60_000);
