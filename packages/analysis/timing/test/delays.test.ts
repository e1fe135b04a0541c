import { lowerDesign } from '@core/design';
import { createLibrary, readLiberty, readVerilog } from '@io/netlist';
import { expect, test } from 'vitest';
import { libertyDelays } from '../src/index.js';

const table = (kind, values) => `${kind}(byLoad) { values("${values}"); }`;
const inverter = (name, timed) => `cell(${name}) {
  pin(A) { direction: input; capacitance: 1; }
  pin(Y) { direction: output; function: "!A";
    ${timed ? `timing() { related_pin: "A"; ${table('cell_rise', '1, 5')} ${table('cell_fall', '3, 7')} }` : ''} } }`;
const LIBERTY = {
  file: 'cells.lib',
  text: `library(l) { time_unit: "1ns";
    lu_table_template(byLoad) { variable_1: total_output_net_capacitance; index_1("0, 4"); }
    ${inverter('TIMED', true)} ${inverter('BARE', false)} }`,
};

async function circuitWith(last) {
  const text = `module top(input a, output y, z); TIMED u(.A(a), .Y(n)); TIMED v(.A(n), .Y(y)); ${last} w(.A(n), .Y(z)); endmodule`;
  const library = createLibrary([readLiberty(LIBERTY.text, LIBERTY.file)]);
  return lowerDesign((await readVerilog([{ file: 'top.v', text }], { library })).design);
}

test('a cell takes the mean of its two edges, at the load that it drives', async () => {
  const circuit = await circuitWith('TIMED');
  const { delays } = libertyDelays(circuit, [LIBERTY]);
  const atPin = Object.fromEntries(Array.from(circuit.pinOfLine, ([line, pin]) => [pin, delays[line]]));
  expect(atPin).toMatchObject({ 'u/A': 4, 'v/A': 2, 'w/A': 2, 'u/Y': 0 });
});

test('one cell without tables leaves the circuit untimed', async () => {
  expect(libertyDelays(await circuitWith('BARE'), [LIBERTY])).toEqual({ status: 'untimed', name: 'BARE' });
});
