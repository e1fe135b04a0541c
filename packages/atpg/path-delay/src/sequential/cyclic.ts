import { generateSequentialTests } from '@atpg/sequential';
import { FaultStatus, type Sensitization } from '@core/faults';
import type { Cycle, Test } from '@core/patterns';
import { simulateTests } from '@sim/fault';
import { duplexCircuit } from './duplex.js';
import { excitable } from './excitation.js';
import { missedBy, pathsOf, setOf, type Outcome, type Run } from './search.js';

/** The duplex circuit can show a fault through two late values together, which is no detection. Such faults are tried again. */
const ATTEMPTS = 3;

/** Adds the responses that the tester can compare. */
function testOf(run: Run, stimuli: readonly Pick<Cycle, 'inputs' | 'load' | 'fast'>[]): Test {
  const { kernel, options } = run;
  const [outputs, capture] = [kernel.netlist.outputs, options.scanned ?? []].map(({ length }) => 'X'.repeat(length));
  const blank = stimuli.map((cycle) => ({ ...cycle, outputs, capture }));
  return simulateTests(kernel.netlist, setOf(run, [blank])).tests[0].map((cycle, index) => ({
    ...cycle,
    ...(stimuli[index].fast && options.maskOutputs && { outputs }),
    ...(stimuli.at(index + 1)?.load.includes('-') && { capture }),
    fast: stimuli[index].fast,
  }));
}

/** One sequence for all the faults, from an unknown state. A fault that is neither detected nor proved impossible stays open. */
export async function searchDuplex(run: Run, members: readonly number[], kind: Sensitization): Promise<Outcome> {
  const { kernel, options, budget, random } = run;
  const tests: Test[] = [];
  const sizes: number[] = [];
  const possible = await excitable(run, kernel, members, kind);
  const impossible = members.filter((fault) => !possible.has(fault));
  let open = members.filter((fault) => possible.has(fault));
  for (let attempt = 0; attempt < ATTEMPTS && open.length > 0 && (await budget.proceed()); attempt++) {
    const duplex = duplexCircuit(kernel, pathsOf(run, open), kind, options);
    const result = await generateSequentialTests(duplex.netlist, {
      ...budget.remaining,
      effort: options.effort,
      onProgress: options.onProgress,
      seed: random.word(),
      faults: duplex.faults,
    });
    const having = (...wanted: FaultStatus[]): number[] =>
      open.filter((_, index) => wanted.includes(result.faults.status[index]));
    const found = result.tests.tests.map((sequence) => testOf(run, duplex.stimuliOf(sequence)));
    sizes.push(duplex.netlist.gateCount);
    tests.push(...found);
    for (const fault of having(FaultStatus.Untestable, FaultStatus.Constrained)) impossible.push(fault);
    open = missedBy(run, having(FaultStatus.Detected), found, kind);
  }
  return { tests, impossible, sizes };
}
