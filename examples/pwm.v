// A pulse-width modulator. A new duty cycle takes effect at the start of the next period.
module pwm #(parameter WIDTH = 8) (
  input clk,
  input rst_n,
  input write,
  input [WIDTH-1:0] duty,
  output reg pulse
);
  reg [WIDTH-1:0] count, pending, active;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      count <= 0;
      pending <= 0;
      active <= 0;
      pulse <= 0;
    end else begin
      count <= count + 1'b1;
      if (write) pending <= duty;
      if (&count) active <= pending;
      pulse <= count < active;
    end
endmodule
