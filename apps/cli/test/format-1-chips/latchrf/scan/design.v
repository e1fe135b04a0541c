module latchrf (
  clk,
  we,
  d,
  y,
  scan_enable,
  scan_in,
  scan_out
);
  input clk;
  input we;
  input [1:0] d;
  output [1:0] y;
  input scan_enable;
  input scan_in;
  output scan_out;
  wire [1:0] w;
  wire [1:0] q;
  wire g;

  sky130_fd_sc_hd__sdfxtp_1 w0 (.CLK(clk), .D(d[0]), .SCD(scan_in), .SCE(scan_enable), .Q(w[0]));
  sky130_fd_sc_hd__sdfxtp_1 w1 (.CLK(clk), .D(d[1]), .SCD(w[0]), .SCE(scan_enable), .Q(w[1]));
  sky130_fd_sc_hd__sdlclkp_1 cg (.CLK(clk), .GATE(we), .SCE(1'b0), .GCLK(g));
  sky130_fd_sc_hd__dlxtp_1 l0 (.D(w[0]), .GATE(g), .Q(q[0]));
  sky130_fd_sc_hd__dlxtp_1 l1 (.D(w[1]), .GATE(g), .Q(q[1]));
  sky130_fd_sc_hd__xor2_1 x (.A(q[0]), .B(q[1]), .X(y[0]));
  sky130_fd_sc_hd__and2_1 a (.A(q[0]), .B(q[1]), .X(y[1]));
  assign scan_out = w[1];
endmodule
