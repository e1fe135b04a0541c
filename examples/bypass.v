// A multiply-add with a rounding and a saturating stage. Its addend is a new operand or, through a bypass, one of the
// two products before its own. The bypasses skip registers, so the circuit has no loop but is not balanced.
module bypass #(parameter WIDTH = 6) (
  input clk,
  input [WIDTH-1:0] a, b,
  input [2*WIDTH-1:0] c,
  input [1:0] forward,
  output reg [2*WIDTH-3:0] result
);
  localparam HALF = WIDTH / 2;
  reg [WIDTH-1:0] a1, b1;
  reg [2*WIDTH-1:0] low2, high2, addend3, product3, product4, product5;
  reg [2*WIDTH:0] sum4;
  reg [2*WIDTH-1:0] rounded5;

  always @(posedge clk) begin
    {a1, b1} <= {a, b};
    low2 <= a1 * b1[HALF-1:0];
    high2 <= a1 * b1[WIDTH-1:HALF];
    product3 <= low2 + (high2 << HALF);
    {addend3, product4, product5} <= {c, product3, product4};
    sum4 <= product3 + (forward[1] ? product5 : forward[0] ? product4 : addend3);
    rounded5 <= sum4[2*WIDTH:2] + sum4[1];
    result <= |rounded5[2*WIDTH-1:2*WIDTH-2] ? ~0 : rounded5[2*WIDTH-3:0];
  end
endmodule
