import { readFileSync } from 'node:fs';
import { classifyKernel, kernelOf } from '@analysis/structure';
import { generateAcyclicTests } from '@atpg/sequential';
import { lowerDesign } from '@core/design';
import { createLibrary } from '@io/netlist';
import { synthesizeRtl } from '@io/yosys';
import { gradeTests } from '@sim/fault';
import { expect, test } from 'vitest';

test.each([
  ['fir8', 'acyclic'],
  ['bypass', 'acyclic'],
  ['madd', 'strongly-balanced'],
])(
  'templates and reverse simulation cut the sequence of %s by 65%% or more',
  async (name, structure) => {
    const text = readFileSync(new URL(`../../../../examples/${name}.v`, import.meta.url), 'utf8');
    const { design } = await synthesizeRtl([{ file: `${name}.v`, text }], { library: createLibrary([]) });
    const { netlist, clocks } = lowerDesign(design);
    const kernel = kernelOf(netlist, { held: new Map(clocks.map((net) => [net, 1])) });
    expect(classifyKernel(kernel).structure).toBe(structure);

    const plain = await generateAcyclicTests(kernel, { compaction: 'none' });
    const { tests, impossible, unmodelled } = await generateAcyclicTests(kernel, { compaction: 'reverse' });
    const { faults } = await gradeTests(netlist, tests);
    expect(faults.faults.filter((_, i) => faults.test[i] < 0 && impossible[i] + unmodelled[i] === 0)).toHaveLength(0);
    expect(tests.tests[0].length / plain.tests.tests[0].length).toBeLessThanOrEqual(0.35);
  },
  120_000,
);
