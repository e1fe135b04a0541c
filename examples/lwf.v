// A first-order lattice wave digital filter: an all-pass section beside a plain wire. Their sum is a low-pass filter and
// their difference a high-pass. One adder, one subtractor and one multiplier take six cycles for a sample. The
// coefficient is signed, with two bits before the point.
module lwf #(parameter WIDTH = 8) (
  input clk, rst, start,
  input [WIDTH-1:0] sample, coefficient,
  output reg [WIDTH-1:0] low, high,
  output ready
);
  localparam IDLE = 0, SUBTRACT = 1, SCALE = 2, REFLECT = 3, STORE = 4, FINISH = 5;
  reg [2:0] state;
  reg [WIDTH-1:0] incident, gamma, term, reflected, delayed;

  assign ready = state == IDLE;

  always @(posedge clk)
    if (rst) state <= IDLE;
    else case (state)
      IDLE: state <= start ? SUBTRACT : IDLE;
      SUBTRACT: state <= SCALE;
      SCALE: state <= REFLECT;
      REFLECT: state <= STORE;
      STORE: state <= FINISH;
      default: state <= IDLE;
    endcase

  wire [WIDTH-1:0] minuend = state == SUBTRACT ? delayed : reflected;
  wire [WIDTH-1:0] difference = minuend - incident;
  wire [WIDTH-1:0] augend = state == REFLECT ? delayed : incident;
  wire [WIDTH-1:0] addend = state == FINISH ? reflected : term;
  wire [WIDTH-1:0] sum = augend + addend;
  wire signed [2*WIDTH-3:0] product = $signed(term) * $signed(gamma);
  wire [WIDTH-1:0] next_term = state == SCALE ? product[2*WIDTH-3:WIDTH-2] : difference;

  always @(posedge clk) begin
    if (ready) incident <= sample;
    if (ready) gamma <= coefficient;
    if (state == SUBTRACT || state == SCALE) term <= next_term;
    if (state == REFLECT) reflected <= sum;
    if (rst) delayed <= 0;
    else if (state == STORE) delayed <= sum;
    if (state == STORE) high <= difference;
    if (state == FINISH) low <= sum;
  end
endmodule
