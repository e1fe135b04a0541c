module powered (
  VPWR,
  VGND,
  clk,
  a,
  y,
  scan_enable,
  scan_in,
  scan_out
);
  inout VPWR;
  inout VGND;
  input clk;
  input a;
  output y;
  input scan_enable;
  input scan_in;
  output scan_out;
  wire n;

  sky130_fd_sc_hd__xor2_1 g (.A(a), .B(y), .X(n));
  sky130_fd_sc_hd__sdfxtp_1 f (.CLK(clk), .D(n), .SCD(scan_in), .SCE(scan_enable), .Q(y));
  assign scan_out = y;
endmodule
