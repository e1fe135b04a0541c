// Tseng's benchmark, with a product in place of its quotient. With a to e read in two cycles, s = a + b and t = s - c:
//   out0 = (e * t) & (s + t)        out1 = a | (a + s * d)
module tseng #(parameter WIDTH = 8) (
  input clk, rst, start,
  input [WIDTH-1:0] in0, in1, in2,
  output [WIDTH-1:0] out0, out1,
  output ready
);
  localparam IDLE = 0, STEP1 = 1, STEP2 = 2, STEP3 = 3, STEP4 = 4;
  reg [2:0] state;
  reg [WIDTH-1:0] r1, r2, r3, r4, r5, r6;

  assign ready = state == IDLE;
  assign out0 = r6;
  assign out1 = r5;

  always @(posedge clk)
    if (rst) state <= IDLE;
    else case (state)
      IDLE: state <= start ? STEP1 : IDLE;
      STEP1: state <= STEP2;
      STEP2: state <= STEP3;
      STEP3: state <= STEP4;
      default: state <= IDLE;
    endcase

  wire first = state == STEP1, second = state == STEP2, third = state == STEP3, fourth = state == STEP4;
  wire [WIDTH-1:0] addend = first ? r1 : r3;
  wire [WIDTH-1:0] sum1 = r2 + addend;
  wire [WIDTH-1:0] sum2 = r1 + r4;
  wire [WIDTH-1:0] difference = r2 - r3;
  wire [WIDTH-1:0] left = second ? r2 : r5;
  wire [WIDTH-1:0] right = second ? r4 : r3;
  wire [WIDTH-1:0] product = left * right;
  wire [WIDTH-1:0] both = r6 & r2;
  wire [WIDTH-1:0] either = r1 | r4;
  wire [WIDTH-1:0] next_r2 = ready ? in1 : sum1;
  wire [WIDTH-1:0] next_r3 = ready ? in2 : difference;
  wire [WIDTH-1:0] result_r4 = second ? product : sum2;
  wire [WIDTH-1:0] next_r4 = first ? in0 : result_r4;
  wire [WIDTH-1:0] next_r5 = first ? in1 : either;
  wire [WIDTH-1:0] next_r6 = third ? product : both;

  always @(posedge clk) begin
    if (ready) r1 <= in0;
    if (ready || first || third) r2 <= next_r2;
    if (ready || second) r3 <= next_r3;
    if (first || second || third) r4 <= next_r4;
    if (first || fourth) r5 <= next_r5;
    if (third || fourth) r6 <= next_r6;
  end
endmodule
