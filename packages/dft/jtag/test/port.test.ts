// The port's gates against a description of the standard that shares nothing with them.
import { Random } from '@core/execution';
import { prepare } from '@dft/model';
import { simulateTests } from '@sim/fault';
import { circuitOf, library } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { addJtagScan } from '../src/index.js';

const IDCODE = 0x9a5c30f1;
const CHIPS = {
  cells: `module top(input ck, a, b, output y, inout io);
    DFF_X1 f(.CK(ck), .D(a), .Q(q)); XOR2_X1 x(.A(a), .B(b), .Z(y)); TBUF_X1 t(.A(a), .EN(b), .Z(io)); endmodule`,
  gates: `module top(input ck, a, b, output y, inout io); reg q; always @(posedge ck) q <= a;
    xor (y, a, b); bufif0 (io, a, b); endmodule`,
};

/** The state after a rising edge. A state is its column, and its place in that. */
function advance([column, place], tms) {
  if (place === 'reset') return tms ? [column, place] : ['', 'idle'];
  if (place === 'idle' || place === 'update') return tms ? ['dr', 'select'] : ['', 'idle'];
  if (place === 'select') return !tms ? [column, 'capture'] : column === 'dr' ? ['ir', 'select'] : ['', 'reset'];
  const next = {
    capture: 'shift exit1',
    shift: 'shift exit1',
    exit1: 'pause update',
    pause: 'pause exit2',
    exit2: 'shift update',
  };
  return [column, next[place].split(' ')[tms]];
}

/** Registers are lists from TDO on. An output that is not known is X. */
class Standard {
  state = ['', 'reset'];
  instruction = '001';
  ir = [];
  dr = [];
  updated = ['X', 'X', 'X'];

  /** The logic's `y`, and the data and the active-low enable of `io`, as they reach the pads. */
  #outputs({ a, b }) {
    return this.instruction === '011' ? this.updated : [`${a ^ b}`, `${a}`, `${b}`];
  }

  /** TDO, `y` and `io` before the next edge. */
  pins(inputs) {
    const [[column, place], [y, data, off]] = [this.state, this.#outputs(inputs)];
    return (place === 'shift' ? this[column][0] : 'X') + y + (off === '0' ? data : 'X');
  }

  pulse(inputs) {
    const [[column, place], { tms, tdi, a, b }] = [this.state, inputs];
    const isBoundary = /01[01]/.test(this.instruction);
    if (place === 'shift') this[column] = [...this[column].slice(1), `${tdi}`];
    if (place === 'capture' && column === 'ir') this.ir = ['1', '0', '0'];
    if (place === 'capture' && column === 'dr') {
      const identity = Array.from(IDCODE.toString(2)).reverse();
      const boundary = ['0', `${a}`, `${b}`, ...this.#outputs(inputs), this.pins(inputs)[2]];
      this.dr = isBoundary ? boundary : this.instruction === '001' ? identity : ['0'];
    }
    this.state = advance(this.state, tms);
    if (this.state[1] === 'reset') this.instruction = '001';
    if (`${this.state}` === 'ir,update') this.instruction = this.ir.toReversed().join('');
    if (`${this.state}` === 'dr,update' && isBoundary) this.updated = this.dr.slice(3, 6);
  }
}

test.each(Object.keys(CHIPS))('a port of %s follows the standard on a random walk', async (kind) => {
  const chip = await addJtagScan(prepare(await circuitOf(CHIPS[kind]), { library }), { idcode: IDCODE });
  expect(chip.access.trace.protocol.jtag.boundary.map((cell) => `${cell.pin} ${cell.function}`)).toEqual([
    'ck clock',
    'a input',
    'b input',
    'y output2',
    'io output3',
    'io control',
    'io input',
  ]);
  const [random, seen] = [new Random(1), new Set()];
  const cycles = [];
  let standard;
  const add = ({ tck, tms, tdi, trst, a, b }, outputs) =>
    cycles.push({ inputs: [tck, tms, tdi, trst, a, b, 0, 0].join(''), load: '', outputs, capture: '' });
  for (let step = 0; step < 12_000; step++) {
    const inputs = { tck: 1, trst: 1, tdi: random.below(2), a: random.below(2), b: random.below(2) };
    // The private instructions are not the standard's business.
    const isPrivate = standard?.state[0] === 'ir' && /exit/.test(standard.state[1]) && /01$/.test(standard.ir.join(''));
    if (!standard || isPrivate || random.below(500) === 0) {
      standard = Object.assign(new Standard(), standard && { updated: standard.updated });
      add({ ...inputs, tck: 0, tms: 1, trst: 0 }, standard.pins(inputs));
      continue;
    }
    const tms = Number(random.below(100) < (`${standard.state}` === 'dr,shift' ? 8 : 40));
    seen.add(`${standard.state} ${tms}`).add(standard.instruction);
    add({ ...inputs, tms }, standard.pins(inputs));
    standard.pulse({ ...inputs, tms });
  }
  expect(seen.size).toBe(2 * 16 + 6);
  const access = { inputs: 'tck tms tdi trst_n a b ck io$drive'.split(' '), outputs: ['tdo', 'y', 'io'], scan: [] };
  const [simulated] = simulateTests(chip.circuit.netlist, { ...access, tests: [cycles] }).tests;
  expect(simulated.findIndex(({ outputs }, at) => outputs !== cycles[at].outputs)).toBe(-1);
});
