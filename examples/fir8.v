// An eight-tap FIR filter with the coefficients 1, 2, 3, 4, 4, 3, 2, 1 and a pipelined adder tree. A sample reaches
// the output after four to eleven cycles, so the circuit has no loop but is not balanced.
module fir8 #(parameter WIDTH = 8) (
  input clk,
  input [WIDTH-1:0] sample,
  output reg [WIDTH+4:0] filtered
);
  reg [WIDTH-1:0] tap0, tap1, tap2, tap3, tap4, tap5, tap6, tap7;
  reg [WIDTH:0] pair1, pair2, pair3, pair4;
  reg [WIDTH+3:0] outer, inner;

  always @(posedge clk) begin
    {tap0, tap1, tap2, tap3, tap4, tap5, tap6, tap7} <= {sample, tap0, tap1, tap2, tap3, tap4, tap5, tap6};
    pair1 <= tap0 + tap7;
    pair2 <= tap1 + tap6;
    pair3 <= tap2 + tap5;
    pair4 <= tap3 + tap4;
    outer <= pair1 + {pair2, 1'b0};
    inner <= pair3 + {pair3, 1'b0} + {pair4, 2'b0};
    filtered <= outer + inner;
  end
endmodule
