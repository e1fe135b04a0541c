// Models in the styles that PDKs use, and a library of them.
import { createLibrary, readVerilogCells } from '../src/index.js';

export const libraryOf = (text) => createLibrary([readVerilogCells(text, 'cells.v')]);

export const TABLES = `
// No row says what a state does that cannot occur.
primitive sparse (q, d, c, r, s, notifier); output q; reg q; input d, c, r, s, notifier; table
  ? ? ? 1 ? : ? : 1;   ? ? 1 0 ? : ? : 0;   ? ? f 0 ? : 0 : 0;   ? ? 0 f ? : 1 : 1;
  0 r 0 0 ? : ? : 0;   1 r 0 0 ? : ? : 1;   ? f 0 0 ? : ? : -;   * ? 0 0 ? : ? : -;   ? ? ? ? * : ? : x;
endtable endprimitive
// One table remembers where an unknown clock came from, and the other reads that.
primitive came (was, c); output was; reg was; input c; table (0x) : ? : 0; (1x) : ? : 1; endtable endprimitive
primitive helped (q, c, d, was); output q; reg q; input c, d, was; table
  (01) 0 ? : ? : 0;   (01) 1 ? : ? : 1;   (x1) 0 0 : ? : 0;   (x1) 1 0 : ? : 1;   (?0) ? ? : ? : -;   ? * ? : ? : -;
endtable endprimitive
// A latch that has only edges, and only while the power is good.
primitive powered (q, d, g, vdd, vss); output q; reg q; input d, g, vdd, vss; table
  (?0) 1 1 0 : ? : 0;   (?1) 1 1 0 : ? : 1;   0 (?1) 1 0 : ? : 0;   1 (?1) 1 0 : ? : 1;
  * 0 1 0 : ? : -;      ? (?0) 1 0 : ? : -;
endtable endprimitive
// It has no row for its reset at all, which is fine where that is tied.
primitive partial (q, d, c, r); output q; reg q; input d, c, r; table
  0 r 0 : ? : 0;   1 r 0 : ? : 1;   ? f 0 : ? : -;   * ? 0 : ? : -;   ? r 1 : ? : 1;
endtable endprimitive`;

export const MODELS = `${TABLES}
module SETRESET (output Q, input D, CK, RN, SN); reg notifier;
  not (r, RN); not (s, SN); sparse (Q, D, CK, r, s, notifier);
endmodule
module HELPED (output QN, input D, CK); not (d, D); came (was, CK); helped (QN, CK, d, was); endmodule
module POWERED (output Q, input D, G, VDD, VSS); wire awake = VDD === 1'b1; powered (Q, D, G, VDD, VSS); endmodule
module GATE (output GCK, input E, CK); supply1 vdd; supply0 vss; not (g, CK); powered (on, E, g, vdd, vss); and (GCK, on, CK); endmodule
module TIED (output Q, input D, CK); partial (Q, D, CK, 1'b0); endmodule
module SCAN (output Q, input D, SI, SE, CK); came (was, CK); helped (Q, CK, D & ~SE | D & SI | SI & SE, was); endmodule
module PULLED (output Y, input A, E); tri1 n; bufif1 (n, A, E); not (Y, n); endmodule
module DOWN (output Y, input A, B, E); pulldown (n); bufif1 (n, A, E & B); bufif0 (n, B, E); buf (Y, n); endmodule
module PASS (output Y, input A, B, S); bufif0 (m, A, S); bufif1 (n, B, S); tran (m, n); not (Y, n); endmodule
`;

export const PARAMETERIZED = `
module LUT #(parameter N = 2, parameter [2**N-1:0] INIT = 0) (output O, input [N-1:0] I); assign O = INIT[I]; endmodule
module XOR3 (output O, input [2:0] I); LUT #(3, 8'h96) table3 (O, I); endmodule
module SHIFTED (O, A, B); parameter MASK = 4'b1000; localparam [0:3] FLIPPED = ~MASK; output [1:0] O; input A, B;
  assign O[0] = MASK >> {B, A}, O[1] = FLIPPED[{B, A}];
endmodule
module FD (Q, C, D, R); parameter EDGE = "RISE", INIT = 1'b0, DELAY = 0.5; output reg Q; input C, D, R;
  initial Q = INIT;
  generate
    if (EDGE == "RISE") begin : rising always @(posedge C) Q <= #DELAY R ? INIT : D; end
    else always @(negedge C) Q <= R ? INIT : D;
  endgenerate
endmodule
module GATES #(parameter KIND = 0) (output Y, input A, B);
  case (KIND) 0: and (Y, A, B); 1, 2: begin wire n = A ^ B; assign Y = KIND == 1 ? n : ~n; end default: or (Y, A, B); endcase
endmodule
module SLOW #(parameter DELAY = 1) (output Y, input A); not #(DELAY) (Y, A); endmodule
`;
