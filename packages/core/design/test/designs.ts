import { simulateCycle } from '@tooling/testkit';
import { FLIP_FLOP, functionCell, logic } from '../src/index.js';

const { pin, and, or, not, mux, state } = logic;
const stored = (name, inputs, storage) => ({
  name,
  origin: 'generic',
  inputs,
  outputs: [{ name: 'Q', value: state }],
  storage,
});

export const CELLS = {
  and: functionCell('and', and(pin('A'), pin('B'))),
  or: functionCell('or', or(pin('A'), pin('B'))),
  not: functionCell('not', not(pin('A'))),
  mux: functionCell('mux', mux(pin('S'), pin('A'), pin('B'))),
  dff: FLIP_FLOP,
  dffr: stored('dffr', ['C', 'D', 'R'], { kind: 'flip-flop', clock: pin('C'), next: pin('D'), clear: pin('R') }),
  dffe: stored('dffe', ['C', 'D', 'E'], { kind: 'flip-flop', clock: pin('C'), next: mux(pin('E'), state, pin('D')) }),
  latch: stored('latch', ['G', 'D'], { kind: 'latch', clock: pin('G'), next: pin('D') }),
};

/** From lines such as `y = and a b`, with the inputs in the order of the cell's pins. */
export function designOf(inputs, outputs, lines, cells = CELLS) {
  const nets = [];
  const net = (name) => (nets.includes(name) ? nets.indexOf(name) : nets.push(name) - 1);
  const ports = Object.entries({ input: inputs, output: outputs }).flatMap(([direction, names]) =>
    names.split(' ').map((name) => ({ name, direction, nets: [net(name)] })),
  );
  const instances = lines.split(';').map((line) => {
    const [name, , cell, ...pins] = line.trim().split(' ');
    return { name, cell: cells[cell], inputs: pins.map(net), outputs: [net(name)] };
  });
  return { name: 'top', nets, ports, buses: [], instances };
}

/** The outputs and then the next state, for the inputs and then the state. */
export const responseOf = ({ netlist }, vector) => simulateCycle(netlist, vector).response;
