import type { Circuit } from '@core/design';
import { bindTests, type TestSet } from '@core/patterns';
import { Kernel } from '@sim/kernel';

const [RELEASED, LOW, HIGH] = [0, 1, 2];

/**
 * A dump has the value of a bidirectional pin, but not who drove it. The tester did if the pin does not have that value
 * when released, and follows the tester to both levels, which shows that the chip's drivers are off. One pin may enable
 * another, so each cycle is simulated until no more are found. `set` has no scan, and releases every pin.
 */
export function inferTesterDrive({ netlist, bidirectionals = [] }: Circuit, set: TestSet): TestSet {
  if (bidirectionals.length === 0) return set;
  const access = bindTests(netlist, set);
  const columnOf = new Map(Array.from(access.inputs, (net, column) => [net, column]));
  const pins = bidirectionals.map(({ output, drive, value }) => ({
    output,
    drive: columnOf.get(drive) ?? -1,
    value: columnOf.get(value) ?? -1,
    shown: access.outputs.indexOf(output),
  }));
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  const kept = '-'.repeat(netlist.flipFlops.length);
  const simulate = (lanes: readonly string[][]): void => {
    kernel.apply(
      lanes.map(
        (values) => Array.from(netlist.inputs, (net) => values[columnOf.get(net) ?? -1] ?? 'X').join('') + kept,
      ),
    );
    kernel.simulate();
  };
  const isDriven = (inputs: string[], { output, drive, value }: (typeof pins)[number]): boolean => {
    simulate([inputs, ...['0', '1'].map((level) => inputs.with(drive, '1').with(value, level))]);
    const [released, low, high] = [RELEASED, LOW, HIGH].map((lane) => kernel.value(output, lane));
    return released !== inputs[value] && low === '0' && high === '1';
  };
  const tests = set.tests.map((test) => {
    kernel.applyToAll('X'.repeat(netlist.inputs.length + kept.length));
    return test.map((cycle) => {
      const [inputs, outputs] = [Array.from(cycle.inputs), Array.from(cycle.outputs)];
      for (let finds = true; finds;) {
        finds = false;
        for (const pin of pins) {
          if (inputs[pin.drive] === '1' || inputs[pin.value] === 'X' || !isDriven(inputs, pin)) continue;
          [inputs[pin.drive], finds] = ['1', true];
          if (pin.shown >= 0) outputs[pin.shown] = 'X';
        }
      }
      simulate([inputs, inputs, inputs]);
      kernel.clock();
      return { ...cycle, inputs: inputs.join(''), outputs: outputs.join('') };
    });
  });
  return { ...set, tests };
}
