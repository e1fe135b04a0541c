// A multiply-add in four stages. Every path passes four registers, so the circuit is strongly balanced.
module madd #(parameter WIDTH = 6) (
  input clk,
  input [WIDTH-1:0] a, b,
  input [2*WIDTH-1:0] c,
  output reg [2*WIDTH:0] result
);
  localparam HALF = WIDTH / 2;
  reg [WIDTH-1:0] a1, b1;
  reg [2*WIDTH-1:0] c1, c2, c3, low2, high2, product3;

  always @(posedge clk) begin
    {a1, b1, c1} <= {a, b, c};
    low2 <= a1 * b1[HALF-1:0];
    high2 <= a1 * b1[WIDTH-1:HALF];
    product3 <= low2 + (high2 << HALF);
    {c2, c3} <= {c1, c2};
    result <= product3 + c3;
  end
endmodule
