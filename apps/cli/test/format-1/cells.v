`celldefine
module INV (A, Y);
  input A;
  output Y;
  assign Y = ~A;
endmodule

module NOR2 (A, B, Y);
  input A;
  input B;
  output Y;
  assign Y = ~(A | B);
endmodule

module MUX2 (A, B, S, Y);
  input A;
  input B;
  input S;
  output Y;
  assign Y = (A & ~S) | (B & S);
endmodule

module AOI21 (A, B, C, Y);
  input A;
  input B;
  input C;
  output Y;
  assign Y = ~((A & B) | C);
endmodule

module SDFFR (CK, D, RN, SI, SE, Q);
  input CK;
  input D;
  input RN;
  input SI;
  input SE;
  output Q;
  reg state;
  always @(posedge CK or negedge RN) if (!RN) state <= 1'b0; else state <= (D & ~SE) | (SI & SE);
  assign Q = state;
endmodule
`endcelldefine
