module padring (
  clk_pad,
  a_pad,
  y_pad
);
  inout clk_pad;
  inout a_pad;
  inout y_pad;
  wire clk;
  wire a;
  reg y;
  wire y$1;

  xor (y$1, y, a);
  always @(posedge clk) y <= y$1;
  BIDIR p0 (.A(1'b0), .OE(1'b0), .PAD(clk_pad), .Y(clk));
  BIDIR p1 (.A(1'b0), .OE(1'b0), .PAD(a_pad), .Y(a));
  BIDIR p2 (.A(y), .OE(1'b1), .PAD(y_pad));
endmodule
