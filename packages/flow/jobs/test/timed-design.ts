// A library, a netlist and a timing report that are small enough to work out by hand.
const arc = (from, table, more = '') =>
  `timing() { related_pin: "${from}"; ${more} cell_rise${table} cell_fall${table} }`;
const fixed = (delay) => `(scalar) { values("${delay}"); }`;
const input = (name) => `pin(${name}) { direction: input; capacitance: 2; }`;
const output = (name, logic, ...arcs) => `pin(${name}) { direction: output; function: "${logic}"; ${arcs.join(' ')} }`;

export const LIBRARY = `library(tiny) {
  time_unit: "1ps"; capacitive_load_unit(1, ff);
  lu_table_template(load) { variable_1: total_output_net_capacitance; index_1("0, 10"); }
  lu_table_template(both) { variable_1: input_net_transition; variable_2: total_output_net_capacitance; index_1("0, 100"); index_2("0, 1"); }
  cell(FF) { ff(S, SN) { clocked_on: "CK"; next_state: "D"; } ${input('CK')} ${input('D')}
    ${output('Q', 'S', arc('CK', '(load) { values("100, 200"); }', `timing_type: rising_edge; rise_transition${fixed(50)}`))} }
  cell(INV) { ${input('A')} ${output('Y', '!A', arc('A', '(both) { values("10, 20", "30, 40"); }'))} }
  cell(HALF) { ${input('A')} ${input('B')}
    ${output('C', 'A B', arc('A B', fixed(7)))} ${output('S', 'A^B', arc('A', fixed(500)), arc('B', fixed(600)))} }
  cell(MAJ) { ${input('A')} ${input('B')} ${input('C')} ${output('Y', 'A B + A C + B C', arc('A B C', fixed(1)))} }
}
`;

export const NETLIST = `module top(clk, a, b, y); input clk, a, b; output y; wire q, n, c, d;
FF r(.CK(clk), .D(d), .Q(q));
INV i(.A(q), .Y(n));
HALF h(.A(n), .B(a), .C(c), .S(y));
MAJ m(.A(c), .B(a), .C(b), .Y(d));
endmodule
`;

export const REPORT = `Startpoint: r (rising edge-triggered flip-flop clocked by clk)
Endpoint: r (rising edge-triggered flip-flop clocked by clk)

  Delay    Time   Description
---------------------------------------------------------
   0.00    0.00   clock clk (rise edge)
   0.00    0.00 ^ clk (in)
   0.00    0.00 ^ r/CK (FF)
   0.12    0.12 v r/Q (FF)
   0.04    0.16 ^ i/Y (INV)
   0.01    0.17 ^ h/C (HALF)
   0.00    0.17 ^ m/Y (MAJ)
   0.00    0.17 ^ r/D (FF)
           0.17   data arrival time

          10.00 ^ r/CK (FF)
          -0.17   data arrival time

Startpoint: a (input port clocked by clk)
Endpoint: y (output port clocked by clk)

Fanout    Delay    Time   Description
---------------------------------------------------------
           0.00    0.00 ^ input external delay
           0.00    0.00 ^ a (in)
     2                    a (net)
           0.00    0.00 ^ h/B (HALF)
           0.60    0.60 v h/S (HALF)
           0.00    0.60 v y (out)
                   0.60   data arrival time
`;
