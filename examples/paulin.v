// Paulin's benchmark: Euler steps of y'' + 3xy' + 3y = 0, with u for y', until x reaches a limit. It has two multipliers,
// an adder and a subtractor. The operands arrive in three cycles: x and y, then u and dx, then the limit.
module paulin #(parameter WIDTH = 8) (
  input clk, rst, start,
  input [WIDTH-1:0] in0, in1,
  output reg [WIDTH-1:0] y, u,
  output ready
);
  localparam IDLE = 0, READ_STEP = 1, READ_LIMIT = 2, STEP1 = 3, STEP2 = 4, STEP3 = 5, STEP4 = 6;
  localparam [WIDTH-1:0] THREE = 3;
  reg [2:0] state;
  reg [WIDTH-1:0] x, dx, limit, t1, t2;

  wire more = x < limit;
  assign ready = state == IDLE;

  always @(posedge clk)
    if (rst) state <= IDLE;
    else case (state)
      IDLE: state <= start ? READ_STEP : IDLE;
      READ_STEP: state <= READ_LIMIT;
      READ_LIMIT: state <= STEP1;
      STEP1: state <= STEP2;
      STEP2: state <= STEP3;
      STEP3: state <= STEP4;
      STEP4: state <= more ? STEP1 : IDLE;
      default: state <= IDLE;
    endcase

  wire first = state == STEP1, second = state == STEP2, third = state == STEP3, fourth = state == STEP4;
  wire [WIDTH-1:0] later_factor = second ? y : t1;
  wire [WIDTH-1:0] left1 = first ? u : later_factor;
  wire [WIDTH-1:0] right1 = second ? THREE : dx;
  wire [WIDTH-1:0] product1 = left1 * right1;
  wire [WIDTH-1:0] left2 = first ? x : t1;
  wire [WIDTH-1:0] right2 = first ? THREE : t2;
  wire [WIDTH-1:0] product2 = left2 * right2;
  wire [WIDTH-1:0] augend = first ? x : y;
  wire [WIDTH-1:0] addend = first ? dx : t1;
  wire [WIDTH-1:0] sum = augend + addend;
  wire [WIDTH-1:0] subtrahend = third ? t2 : t1;
  wire [WIDTH-1:0] difference = u - subtrahend;
  wire [WIDTH-1:0] next_x = ready ? in0 : sum;
  wire [WIDTH-1:0] next_y = ready ? in1 : sum;
  wire [WIDTH-1:0] next_u = state == READ_STEP ? in0 : difference;

  always @(posedge clk) begin
    if (ready || first) x <= next_x;
    if (ready || second) y <= next_y;
    if (state == READ_STEP || third || fourth) u <= next_u;
    if (state == READ_STEP) dx <= in1;
    if (state == READ_LIMIT) limit <= in0;
    if (first || second || third) t1 <= product1;
    if (first || second) t2 <= product2;
  end
endmodule
