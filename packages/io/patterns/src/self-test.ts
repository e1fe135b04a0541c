// A self-test, as the writers and `protocol.json` have it.
import type { Design } from '@core/design';
import { isPortTest, selfTestCycles, type SelfTest, type TestProtocol, type TestSet } from '@core/patterns';
import type { VerilogNames } from '@io/netlist/internal';
import type { TestCycle } from './chain-data.js';
import type { Field } from './field.js';
import { reorder } from './schedule.js';

/**
 * What a tester applies. A self-test is one sequence at the pins, with a cycle for each of its steps. The tests of a JTAG
 * port come before it.
 */
export function appliedTests(tests: TestSet, { selfTest, jtag }: TestProtocol): TestSet {
  if (!selfTest) return tests;
  const [inputsOf, outputsOf] = [reorder(tests.inputs, selfTest.inputs), reorder(tests.outputs, selfTest.outputs)];
  const ofPort = (jtag ? tests.tests.filter(isPortTest) : []).map((test) =>
    test.map(({ inputs, outputs }) => ({
      inputs: inputsOf(inputs),
      load: '',
      outputs: outputsOf(outputs),
      capture: '',
    })),
  );
  const cycles = selfTest.steps.map(({ inputs, outputs }) => ({ inputs, load: '', outputs, capture: '' }));
  return { inputs: selfTest.inputs, outputs: selfTest.outputs, scan: [], tests: [...ofPort, cycles] };
}

/** How often a tester applies a cycle of those. */
export function repeatsOf(applied: TestSet, { selfTest }: TestProtocol, { test, cycle }: TestCycle): number {
  return selfTest && test === applied.tests.length - 1 ? selfTest.steps[cycle].cycles : 1;
}

/** The cycles of a tester for a run with a self-test. */
export function countSelfTestCycles({ tests }: TestSet, { jtag }: TestProtocol, selfTest: SelfTest): number {
  return (jtag ? tests.filter(isPortTest) : []).reduce((sum, { length }) => sum + length, selfTestCycles(selfTest));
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
  const shown = `$display("signature 0x%h, expected ${signature}", {${bits.join(', ')}});`;
  return [repeated, '`ifndef PORTS_ONLY', shown, '`endif'].join('\n    ');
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
