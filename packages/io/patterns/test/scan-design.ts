import { circuitOfNetlist } from '@core/design';
import { GateType, NetlistBuilder } from '@core/netlist';
import { accessOf } from '@core/patterns';
import { randomVector, simulateCycle } from '@tooling/testkit';
import { expect } from 'vitest';

const { And, Or, Not, Xor, Buffer, Input, FlipFlop } = GateType;

export const refusal = (code, line) =>
  expect.objectContaining({
    diagnostic: expect.objectContaining({ code, location: expect.objectContaining({ file: 'p', line }) }),
  });

/** Chains of the given inversions, one for each cell and a last one for the output, and a flip-flop that holds while they shift. */
export function scanDesign(shapes, data = 'a') {
  const builder = new NetlistBuilder();
  const gate = (type, ...fanin) => builder.gate('g', type, fanin);
  const [a, enable] = [data, 'se'].map((name) => builder.gate(name, Input));
  const select = (normal, shifted) => gate(Or, gate(And, gate(Not, enable), normal), gate(And, enable, shifted));
  const held = builder.freshNet('held');
  builder.drive(held, FlipFlop, [select(a, held)]);
  let logic = a;
  const chains = shapes.map((flips, index) => {
    let [net, inverted] = [builder.gate(`si${index}`, Input), false];
    const cells = flips.slice(0, -1).map((flip, place) => {
      net = builder.gate(`q${index}_${place}`, FlipFlop, [select(logic, gate(flip ? Not : Buffer, net))]);
      logic = gate(Xor, logic, net);
      return { name: `q${index}_${place}`, inverted: (inverted = inverted !== flip) };
    });
    builder.output(builder.gate(`so${index}`, flips.at(-1) ? Not : Buffer, [net]));
    return { input: `si${index}`, output: `so${index}`, cells, inverted: inverted !== flips.at(-1) };
  });
  builder.output(builder.gate('y', Buffer, [logic]));
  builder.output(builder.gate('z', Buffer, [held]));
  const circuit = circuitOfNetlist(builder.build('t').netlist);
  return { circuit, protocol: { clocks: [], implicitClock: 'clock', chains, shift: new Map([['se', 1]]) } };
}

export function randomShapes(random) {
  const flips = () => Array.from({ length: 2 + random.below(4) }, () => random.below(2) === 1);
  return Array.from({ length: 1 + random.below(3) }, flips);
}

/** Tests of one to three cycles that may load again on the way, with the responses of the reference simulator. */
export function randomTests(random, { netlist }, scanned) {
  const flipFlops = [...netlist.flipFlops];
  const access = accessOf(netlist, scanned ? flipFlops.filter((net) => netlist.names[net] !== 'held') : []);
  const places = access.scan.map((name) => flipFlops.indexOf(netlist.find(name)));
  const tests = Array.from({ length: 1 + random.below(4) }, () => {
    let state = flipFlops.map(() => 'X');
    const loads = Array.from({ length: 1 + random.below(3) }, (_, cycle) => cycle === 0 || random.below(3) === 0);
    return loads.map((loading, cycle) => {
      const inputs = randomVector(random, access.inputs.length, '000111X');
      const load = !scanned
        ? ''
        : loading
          ? `1${randomVector(random, places.length - 1, '000111X')}`
          : '-'.repeat(places.length);
      if (loading) places.forEach((place, at) => (state[place] = load[at]));
      const { response } = simulateCycle(netlist, inputs + state.join(''));
      state = [...response.slice(access.outputs.length)];
      const capture = places.map((place) => (loads[cycle + 1] === false ? 'X' : state[place])).join('');
      return { inputs, load, outputs: response.slice(0, access.outputs.length), capture };
    });
  });
  return { ...access, tests };
}
