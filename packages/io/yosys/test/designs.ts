import { writeYosysJson } from '@io/netlist';
import { runYosys } from '../src/run.js';

export const TIMER = `module stage #(parameter W = 1) (input clk, rst_n, input [W-1:0] d, output reg [W-1:0] q);
  always @(posedge clk or negedge rst_n) if (!rst_n) q <= 5; else q <= d;
endmodule
module timer(input clk, rst_n, load, input [0:2] value, output done, output [4:2] now, output [1:0] word);
  reg [1:0] memory [0:1];
  reg late;
  stage #(3) count(clk, rst_n, load ? value : now - 3'd1, now);
  always @(posedge clk) memory[load] <= value[0:1];
  always @(negedge clk) late <= now == 0;
  assign done = late, word = memory[now[2]];
endmodule`;

/** Whether a design matches its RTL for ten steps, in which clocks are ordinary inputs. */
export async function matches(design, rtl, liberty = '') {
  const script = `read_verilog rtl.v; hierarchy -top ${design.name}; proc; flatten; memory -nordff; rename ${design.name} gold
    read_json design.json
    ${liberty && 'read_liberty -ignore_miss_func cells.lib'}
    rename ${design.name} gate
    flatten gate; miter -equiv -flatten -make_assert gold gate both; hierarchy -top both; clk2fflogic
    sat -prove-asserts -seq 10 -set-init-zero -set-at 1 in_rst_n 0 -prove-skip 1 both`;
  const { log } = await runYosys(script, { 'rtl.v': rtl, 'design.json': writeYosysJson(design), 'cells.lib': liberty });
  return log.includes('SUCCESS');
}
