module gpio (
  clk,
  oe,
  d,
  io,
  y,
  scan_enable,
  scan_in,
  scan_out
);
  input clk;
  input oe;
  input d;
  inout io;
  output y;
  reg y;
  input scan_enable;
  input scan_in;
  output scan_out;
  reg o;
  wire o_scan_mux;
  wire y_scan_mux;

  always @(posedge clk) o <= o_scan_mux;
  always @(posedge clk) y <= y_scan_mux;
  bufif1 (io, o, oe);
  assign o_scan_mux = scan_enable ? scan_in : d;
  assign y_scan_mux = scan_enable ? o : io;
  assign scan_out = y;
endmodule
