module top (
  clk,
  d,
  y,
  scan_enable,
  scan_in,
  scan_out
);
  input clk;
  input d;
  output y;
  input scan_enable;
  input scan_in;
  output scan_out;
  wire q;
  wire old;
  wire changed;
  wire nclk;

  SDFF_X1 f (.CK(clk), .D(d), .SE(scan_enable), .SI(y), .Q(q));
  DLL_X1 l (.D(q), .GN(clk), .Q(old));
  XOR2_X1 x (.A(q), .B(old), .Z(changed));
  INV_X1 i (.A(clk), .ZN(nclk));
  SDFF_X1 g (.CK(nclk), .D(changed), .SE(scan_enable), .SI(scan_in), .Q(y));
  assign scan_out = q;
endmodule
