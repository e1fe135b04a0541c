import { traceChains } from '@analysis/rules';
import { kernelOf, selectScan } from '@analysis/structure';
import { circuitOfNetlist, lowerDesign } from '@core/design';
import { Random } from '@core/execution';
import { FaultPart, FaultStatus } from '@core/faults';
import { accessOf } from '@core/patterns';
import { gradeTests, simulateTests } from '@sim/fault';
import { randomCircuit, randomVector } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generateScanTests, insertScan } from '../src/index.js';

test('with acyclic scan every fault is decided, and random shifting and working refutes no proof', async () => {
  let provedInHoldLogic = 0;
  for (let seed = 1; seed <= 14; seed++) {
    const random = new Random(seed);
    const source = randomCircuit(random, { inputs: 3, flipFlops: 6, gates: 16 });
    const { scanned } = await selectScan(kernelOf(source), 'acyclic');
    if (scanned.length === 0 || scanned.length === source.flipFlops.length) continue;
    const circuit = lowerDesign(insertScan(circuitOfNetlist(source), { scanned }).design);
    const { netlist } = circuit;
    const { tests, faults } = await generateScanTests(circuit, { trace: traceChains(circuit) });
    expect([...faults.status], `seed ${seed}`).not.toContain(FaultStatus.Aborted);

    const cycles = Array.from({ length: 400 }, () => ({
      inputs: randomVector(random, netlist.inputs.length),
      load: randomVector(random, tests.scan.length),
      outputs: 'X'.repeat(netlist.outputs.length),
      capture: 'X'.repeat(tests.scan.length),
    }));
    const access = accessOf(
      netlist,
      tests.scan.map((name) => netlist.find(name)),
    );
    const byChance = (
      await gradeTests(netlist, simulateTests(netlist, { ...access, tests: [cycles] }), { faults: faults.faults })
    ).faults;
    faults.status.forEach((status, index) => {
      if (status !== FaultStatus.Untestable) return;
      expect(byChance.status[index], `seed ${seed}, fault ${index}`).toBe(FaultStatus.Undetected);
      if (circuit.faults.parts[index] === FaultPart.Dft) provedInHoldLogic++;
    });
  }
  expect(provedInHoldLogic).toBeGreaterThan(10);
});
