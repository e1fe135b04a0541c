// The greatest common divisor of two positive numbers, by repeated subtraction on one subtractor.
module gcd #(parameter WIDTH = 8) (
  input clk, rst, start,
  input [WIDTH-1:0] a, b,
  output reg [WIDTH-1:0] result,
  output ready
);
  localparam IDLE = 0, COMPARE = 1, REDUCE_X = 2, REDUCE_Y = 3, FINISH = 4;
  reg [2:0] state;
  reg [WIDTH-1:0] x, y;

  wire equal = x == y;
  wire less = x < y;
  assign ready = state == IDLE;

  always @(posedge clk)
    if (rst) state <= IDLE;
    else case (state)
      IDLE: state <= start ? COMPARE : IDLE;
      COMPARE: state <= equal ? FINISH : less ? REDUCE_Y : REDUCE_X;
      REDUCE_X, REDUCE_Y: state <= COMPARE;
      default: state <= IDLE;
    endcase

  wire swap = state == REDUCE_Y;
  wire [WIDTH-1:0] larger = swap ? y : x;
  wire [WIDTH-1:0] smaller = swap ? x : y;
  wire [WIDTH-1:0] difference = larger - smaller;
  wire [WIDTH-1:0] next_x = ready ? a : difference;
  wire [WIDTH-1:0] next_y = ready ? b : difference;

  always @(posedge clk) begin
    if (ready || state == REDUCE_X) x <= next_x;
    if (ready || state == REDUCE_Y) y <= next_y;
    if (state == FINISH) result <= x;
  end
endmodule
