// A self-test, as the writers and `protocol.json` have it.
import type { Design } from '@core/design';
import type { SelfTest, TestProtocol, TestSet } from '@core/patterns';
import type { VerilogNames } from '@io/netlist/internal';
import type { Field } from './field.js';

/** What a tester applies. For a self-test that is one sequence at the pins, with a cycle for each of its steps. */
export function appliedTests(tests: TestSet, { selfTest }: TestProtocol): TestSet {
  if (!selfTest) return tests;
  const cycles = selfTest.steps.map(({ inputs, outputs }) => ({ inputs, load: '', outputs, capture: '' }));
  return { inputs: selfTest.inputs, outputs: selfTest.outputs, scan: [], tests: [cycles] };
}

/** How often a tester applies a cycle of those. */
export function repeatsOf({ selfTest }: TestProtocol, cycle: number): number {
  return selfTest?.steps[cycle].cycles ?? 1;
}

/** The statements of a testbench for a step, from the one for its cycle. The last before the result prints the signature. */
export function testbenchStep(
  { steps, signedAfter, register, signature }: SelfTest,
  step: number,
  apply: string,
  { nets }: Design,
  names: VerilogNames,
): string {
  const { cycles } = steps[step];
  const repeated = cycles > 1 ? `repeat (${cycles}) ${apply}` : apply;
  if (step + 1 !== signedAfter) return repeated;
  const bits = register.toReversed().map((name) => `dut.${names.nets[nets.indexOf(name)]}`);
  return `${repeated}\n    $display("signature 0x%h, expected ${signature}", {${bits.join(', ')}});`;
}

export function readSelfTest(field: Field): SelfTest {
  const names = (key: string): string[] =>
    field
      .get(key)
      .list()
      .map((name) => name.name());
  const [inputs, outputs, steps] = [names('inputs'), names('outputs'), field.get('steps').list()];
  return {
    patterns: field.get('patterns').count(Number.MAX_SAFE_INTEGER),
    signature: field.get('signature').name(),
    register: names('register'),
    signedAfter: field.get('signedAfter').count(steps.length),
    inputs,
    outputs,
    steps: steps.map((step) => ({
      inputs: step.get('inputs').levels(inputs.length),
      outputs: step.get('outputs').levels(outputs.length),
      cycles: step.get('cycles').count(2 ** 31 - 1),
    })),
  };
}
