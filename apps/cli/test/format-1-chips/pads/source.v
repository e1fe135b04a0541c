module pads(input clk, oe, d, inout a_pad, inout y_pad, inout io_pad, output y, z);
  wire a, back, q;
  BIDIR p0 (.PAD(a_pad), .A(1'b0), .OE(1'b0), .Y(a));
  BIDIR p1 (.PAD(y_pad), .A(q), .OE(1'b1), .Y());
  BIDIR p2 (.PAD(io_pad), .A(d), .OE(oe), .Y(back));
  DFF_X1 f (.CK(clk), .D(d), .Q(q));
  XOR2_X1 x (.A(a), .B(q), .Z(y));
  AND2_X1 g (.A1(back), .A2(q), .ZN(z));
endmodule
