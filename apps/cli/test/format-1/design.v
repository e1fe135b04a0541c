module pwm (
  clk,
  rst_n,
  write,
  duty,
  pulse,
  scan_enable,
  scan_in,
  scan_out
);
  input clk;
  input rst_n;
  input write;
  input [1:0] duty;
  output pulse;
  input scan_enable;
  input scan_in;
  output scan_out;
  wire [1:0] active;
  wire [1:0] count;
  wire [1:0] pending;
  wire n1;
  wire n2;
  wire n3;
  wire n4;
  wire n5;
  wire n6;
  wire n7;
  wire n8;
  wire n9;
  wire n10;
  wire n11;
  wire n12;
  wire n13;

  INV g1 (.A(count[0]), .Y(n1));
  INV g2 (.A(active[1]), .Y(n2));
  INV g3 (.A(count[1]), .Y(n3));
  NOR2 g4 (.A(n1), .B(n3), .Y(n4));
  INV g5 (.A(n4), .Y(n5));
  MUX2 g6 (.A(pending[0]), .B(active[0]), .S(n5), .Y(n6));
  MUX2 g7 (.A(pending[1]), .B(active[1]), .S(n5), .Y(n7));
  MUX2 g8 (.A(pending[0]), .B(duty[0]), .S(write), .Y(n8));
  MUX2 g9 (.A(pending[1]), .B(duty[1]), .S(write), .Y(n9));
  NOR2 g10 (.A(n2), .B(count[1]), .Y(n10));
  AOI21 g11 (.A(n1), .B(active[0]), .C(n10), .Y(n11));
  AOI21 g12 (.A(n2), .B(count[1]), .C(n11), .Y(n12));
  AOI21 g13 (.A(n1), .B(n3), .C(n4), .Y(n13));
  SDFFR pulse_reg (.CK(clk), .D(n12), .RN(rst_n), .SI(scan_in), .SE(scan_enable), .Q(pulse));
  SDFFR \count_reg[0]  (.CK(clk), .D(n1), .RN(rst_n), .SI(pulse), .SE(scan_enable), .Q(count[0]));
  SDFFR \count_reg[1]  (.CK(clk), .D(n13), .RN(rst_n), .SI(count[0]), .SE(scan_enable), .Q(count[1]));
  SDFFR \pending_reg[0]  (.CK(clk), .D(n8), .RN(rst_n), .SI(count[1]), .SE(scan_enable), .Q(pending[0]));
  SDFFR \pending_reg[1]  (.CK(clk), .D(n9), .RN(rst_n), .SI(pending[0]), .SE(scan_enable), .Q(pending[1]));
  SDFFR \active_reg[0]  (.CK(clk), .D(n6), .RN(rst_n), .SI(pending[1]), .SE(scan_enable), .Q(active[0]));
  SDFFR \active_reg[1]  (.CK(clk), .D(n7), .RN(rst_n), .SI(active[0]), .SE(scan_enable), .Q(active[1]));
  assign scan_out = active[1];
endmodule
