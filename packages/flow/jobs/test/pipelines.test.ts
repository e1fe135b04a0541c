import { readFileSync } from 'node:fs';
import { classifyKernel, kernelOf } from '@analysis/structure';
import { generateAcyclicTests } from '@atpg/sequential';
import { lowerDesign } from '@core/design';
import { createLibrary } from '@io/netlist';
import { synthesizeRtl } from '@io/yosys';
import { gradeTests } from '@sim/fault';
import { expect, test } from 'vitest';

test.each([
  ['fir8', 'acyclic', 44],
  ['bypass', 'acyclic', 48],
  ['madd', 'strongly-balanced', 16],
])(
  'templates and reverse simulation cut the sequence of %s by 65%% or more',
  async (name, structure, longest) => {
    const text = readFileSync(new URL(`../../../../examples/${name}.v`, import.meta.url), 'utf8');
    const { design } = await synthesizeRtl([{ file: `${name}.v`, text }], { library: createLibrary([]) });
    const { netlist, clocks } = lowerDesign(design);
    const kernel = kernelOf(netlist, { held: new Map(clocks.map((net) => [net, 1])) });
    expect(classifyKernel(kernel).structure).toBe(structure);

    // The engine's count of patterns varies with the seed, and with it the length before compaction.
    let uncompacted = 0;
    for (const seed of [1, 2, 3])
      uncompacted += (await generateAcyclicTests(kernel, { compaction: 'none', seed })).tests.tests[0].length / 3;
    const { tests, impossible, unmodelled } = await generateAcyclicTests(kernel, { compaction: 'reverse' });
    const { faults } = await gradeTests(netlist, tests);
    expect(faults.faults.filter((_, i) => faults.test[i] < 0 && impossible[i] + unmodelled[i] === 0)).toHaveLength(0);
    expect(tests.tests[0].length).toBeLessThanOrEqual(Math.min(longest, 0.35 * uncompacted));
  },
  120_000,
);
