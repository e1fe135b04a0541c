// Failing chips from the test kit's naive simulator, which is given every cycle of the tester.
import { circuitOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { lineName, unescapeName } from '@core/netlist';
import { prepare } from '@dft/model';
import { applyScan } from '@dft/scan';
import { readFailLog, TesterStream } from '@io/patterns';
import { randomCircuit, simulateCycle } from '@tooling/testkit';

export async function scanRun(seed, shape = {}, options = {}, apply = applyScan) {
  const netlist = randomCircuit(new Random(seed), { inputs: 6, gates: 70, flipFlops: 8, ...shape });
  const run = await apply(prepare(circuitOfNetlist(netlist)), options);
  return { ...run, protocol: run.model.access.trace.protocol };
}

export const pinOf = ({ model }, line) => unescapeName(lineName(model.circuit.netlist, line));

/** What a player prints. `disturb(line, value, context)` changes a line, and sees the values of this cycle and the last. */
export function play({ model: { circuit }, tests, protocol }, { sites = [], disturb, powerUp = 'X' }) {
  const [{ netlist, design, netOf }, stream] = [circuit, new TesterStream(circuit, tests, protocol)];
  const netOfPin = stream.pins.map(({ name }) => netlist.find(name) ?? netOf[design.nets.indexOf(name)]);
  const inputs = Array.from(netlist.inputs, (net) =>
    stream.pins.findIndex(({ direction }, pin) => direction === 'input' && netOfPin[pin] === net),
  );
  const lines = [];
  let [state, before, cycle] = [powerUp.repeat(netlist.flipFlops.length), [], 0];
  for (const { values, waveform, test } of stream.cycles()) {
    const stimulus = inputs.map((pin) => values[pin]).join('') + state;
    const now = disturb && simulateCycle(netlist, stimulus, sites).values;
    const context = { now, before, test, isFast: waveform.speed === 'fast' };
    const { response } = simulateCycle(
      netlist,
      stimulus,
      sites,
      disturb && ((line, value) => disturb(line, value, context)),
    );
    stream.pins.forEach(({ name }, pin) => {
      const [expected, actual] = [{ L: '0', H: '1' }[values[pin]], response[netlist.outputIndex[netOfPin[pin]]]];
      if (expected && actual !== expected)
        lines.push(`tester cycle ${cycle}: ${name} expected ${expected}, actual ${actual.toLowerCase()}`);
    });
    [state, before, cycle] = [response.slice(netlist.outputs.length), now, cycle + 1];
  }
  const verdict = lines.length > 0 ? `FAIL: ${lines.length} mismatches in` : 'PASS:';
  return [
    `Tauforge run ${stream.fingerprint}: tester cycles 0 to ${cycle - 1}`,
    ...lines,
    `${verdict} ${cycle} tester cycles`,
  ].join('\n');
}

export const read = ({ model: { circuit }, tests, protocol }, text) =>
  readFailLog(text, 'log', { circuit, tests, protocol });
