module pads (
  clk,
  oe,
  d,
  a_pad,
  y_pad,
  io_pad,
  y,
  z,
  scan_enable,
  scan_in,
  scan_out
);
  input clk;
  input oe;
  input d;
  inout a_pad;
  inout y_pad;
  inout io_pad;
  output y;
  output z;
  input scan_enable;
  input scan_in;
  output scan_out;
  wire a;
  wire back;
  wire q;

  BIDIR p0 (.A(1'b0), .OE(1'b0), .PAD(a_pad), .Y(a));
  BIDIR p1 (.A(q), .OE(1'b1), .PAD(y_pad));
  BIDIR p2 (.A(d), .OE(oe), .PAD(io_pad), .Y(back));
  SDFF_X1 f (.CK(clk), .D(d), .SE(scan_enable), .SI(scan_in), .Q(q));
  XOR2_X1 x (.A(a), .B(q), .Z(y));
  AND2_X1 g (.A1(back), .A2(q), .ZN(z));
  assign scan_out = q;
endmodule
