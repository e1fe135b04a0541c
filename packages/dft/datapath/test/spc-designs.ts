import { Random } from '@core/execution';
import { createLibrary } from '@io/netlist';
import { recoverRtl } from '@io/yosys';

export async function recover(text) {
  return (await recoverRtl([{ file: 'a.v', text }], { library: createLibrary([]) })).rtl;
}

/** Registers of two or three bits, with and without enables and resets, between multiplexers and chained operators. */
export function randomDatapath(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const registers = Array.from({ length: 3 + random.below(3) }, (_, index) => `r${index}`);
  const inputs = ['a', 'b'].slice(random.below(2));
  const words = [...registers, ...registers, ...inputs];
  const command = () => `c[${random.below(4)}]`;
  const operand = () =>
    random.below(2) ? pick(words) : `(${command()} ? ${pick(words)} : ${pick([...words, "3'd5"])})`;
  const wires = [0, 1, 2].map((index) => {
    const operation = `${operand()} ${pick(['+', '+', '-', '*', '&', '|', '^', '<<'])} ${operand()}`;
    words.push(`w${index}`);
    return `wire [2:0] w${index} = ${operation};`;
  });
  const loads = registers.map((name) => {
    const value = random.below(2) ? pick(words.slice(-4)) : operand();
    const load = `${random.below(2) ? `if (${command()}) ` : ''}${name} <= ${value};`;
    return `always @(posedge clk) ${random.below(4) ? '' : `if (rst) ${name} <= 1; else `}${load}`;
  });
  return `module top(input clk, rst, input [3:0] c, input [2:0] ${inputs.join(', ')}, output [2:0] y, z, output less);
    ${registers.map((name) => `reg [${random.below(6) ? 2 : 1}:0] ${name};`).join(' ')}
    ${[...wires, ...loads].join('\n')}
    assign y = r0, z = ${pick(words)}, less = r1 < r2;
  endmodule`;
}
