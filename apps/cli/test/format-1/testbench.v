// Written by Tauforge. Simulate it with design.v and the models of its cells; the last line says PASS or FAIL.
`timescale 1ns / 1ps
module testbench;
  localparam MISMATCHES_SHOWN = 100;
  localparam [0:6] CLOCKS = 7'h40;
  reg [0:6] stimulus;
  wire [0:6] driven = stimulus;
  wire [0:1] response;
  integer pattern, cycle = 0, mismatches = 0, at;

  pwm dut (
    .clk(driven[0]),
    .rst_n(driven[1]),
    .write(driven[2]),
    .duty({driven[3], driven[4]}),
    .pulse(response[0]),
    .scan_enable(driven[5]),
    .scan_in(driven[6]),
    .scan_out(response[1])
  );

  task check(input integer signal, input expected, input actual);
    begin
      if (expected !== 1'bx && actual !== expected) begin
        mismatches = mismatches + 1;
        if (mismatches <= MISMATCHES_SHOWN) begin
          $write("pattern %0d, cycle %0d: ", pattern, cycle);
          case (signal)
            0: $write("pulse");
            1: $write("scan_out");
            2: $write("scan cell pulse_reg");
            3: $write("scan cell count_reg[0]");
            4: $write("scan cell count_reg[1]");
            5: $write("scan cell pending_reg[0]");
            6: $write("scan cell pending_reg[1]");
            7: $write("scan cell active_reg[0]");
            8: $write("scan cell active_reg[1]");
            default: ;
          endcase
          $display(" expected %b, actual %b", expected, actual);
        end
      end
    end
  endtask

  // A cycle takes 100 ns: inputs change at 0, outputs are compared at 40, and clocks are high from 50 to 75.
  localparam real STROBE = 40, PAUSE = 10;
  real strobe = STROBE, pause = PAUSE;

  task pulse(input [0:6] inputs);
    begin
      #10 stimulus = inputs;
      #25 stimulus = inputs & ~CLOCKS;
      #25;
    end
  endtask

  task apply(input integer its_pattern, input [0:6] inputs, input [0:1] expected);
    begin
      cycle = its_pattern === pattern ? cycle + 1 : 0;
      pattern = its_pattern;
      stimulus = inputs & ~CLOCKS;
      #(strobe);
      if (response !== expected) for (at = 0; at < 2; at = at + 1) check(0 + at, expected[at], response[at]);
      pulse(inputs);
    end
  endtask

  reg [0:6] unloaded;
  // The cells whose values are inverted on the way in, and on the way out.
  localparam [0:6] INVERTED_IN = 7'h00;
  localparam [0:6] INVERTED_OUT = 7'h00;
  reg [0:6] entering;
  reg [0:6] values;
  integer step;

  task exchange(input [0:6] load);
    begin
      entering = load ^ INVERTED_IN;
      values = 7'h62;
      for (step = 0; step < 7; step = step + 1) begin
        values[6] = step >= 0 ? entering[6 - step] : 1'b0;
        stimulus = values & ~CLOCKS;
        #(STROBE);
        if (step < 7) unloaded[6 - step] = response[1];
        pulse(values);
      end
      unloaded = unloaded ^ INVERTED_OUT;
    end
  endtask

  // Compares what the last cycle captured, and loads the state for the next.
  task scan(input [0:6] expected, input [0:6] load);
    begin
      exchange(load);
      if (unloaded !== expected) for (at = 0; at < 7; at = at + 1) check(2 + at, expected[at], unloaded[at]);
    end
  endtask

  initial begin
    scan(7'bx, 7'h33);
    apply(0, 7'h22, 2'h1);
    scan(7'h33, 7'h02);
    apply(1, 7'h7e, 2'h0);
    scan(7'h01, 7'h7d);
    apply(2, 7'h6b, 2'h3);
    scan(7'h7e, 7'h5b);
    apply(3, 7'h5c, 2'h0);
    scan(7'h00, 7'h16);
    apply(4, 7'h75, 2'h0);
    scan(7'h3a, 7'h21);
    apply(5, 7'h6d, 2'h1);
    scan(7'h51, 7'h39);
    apply(6, 7'h78, 2'h1);
    scan(7'h06, 7'h37);
    apply(7, 7'h60, 2'h1);
    scan(7'h05, 7'h5f);
    apply(8, 7'h68, 2'h3);
    scan(7'h7f, 7'h48);
    apply(9, 7'h7d, 2'h2);
    scan(7'h2c, 7'h06);
    apply(10, 7'h6d, 2'h0);
    scan(7'h66, 7'bx);
    if (mismatches == 0) $display("PASS: 11 patterns");
    else $display("FAIL: %0d mismatches in 11 patterns", mismatches);
  end
endmodule
