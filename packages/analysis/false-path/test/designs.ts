import { readFileSync } from 'node:fs';
import { Random } from '@core/execution';
import { createLibrary } from '@io/netlist';
import { recoverRtl } from '@io/yosys';

export const library = createLibrary([]);

export async function recover(text, options = {}) {
  return (await recoverRtl([{ file: 'a.v', text }], { library, ...options })).rtl;
}

export function example(name, width) {
  const text = readFileSync(new URL(`../../../../examples/${name}.v`, import.meta.url), 'utf8');
  return text.replace('WIDTH = 8', `WIDTH = ${width}`);
}

/** A controller of up to seven states that steers four two-bit registers, two operators and their multiplexers. */
export function randomDesign(seed) {
  const random = new Random(seed);
  const states = 3 + random.below(5);
  const codes = [0, ...random.shuffle([1, 2, 3, 4, 5, 6, 7])].slice(0, states);
  const registers = ['r0', 'r1', 'r2', 'r3'];
  const status = () => random.pick(['go', 'less', 'zero', '!go']);
  const control = (most) => {
    const terms = Array.from(
      { length: 1 + random.below(most) },
      () => `state == ${random.pick(codes)}${random.below(5) ? '' : ` && ${status()}`}`,
    );
    return `(${terms.join(' || ')})`;
  };
  const choice = (words) => {
    const [a, b] = random.shuffle([...words]);
    return random.below(4) ? `(${control(3)} ? ${a} : ${b})` : a;
  };
  const operation = () =>
    `${choice(registers)} ${random.pick(['+', '-', '^', '&', '*'])} ${choice([...registers, 'in'])}`;
  const rows = codes.map((code, index) => {
    const next = codes[(index + 1) % states];
    return `${code}: state <= ${random.below(3) ? next : `${status()} ? ${random.pick(codes)} : ${next}`};`;
  });
  const loads = registers.map((name, index) => {
    const value = index === 0 ? choice(['in', 'p']) : choice(['p', 'q', registers[index - 1]]);
    return `${random.below(6) ? '' : 'if (rst) ' + name + ' <= 0; else '}${random.below(4) ? `if ${control(2)} ` : ''}${name} <= ${value};`;
  });
  return `module random (input clk, rst, go, input [1:0] in, output [1:0] out, output done);
    reg [2:0] state;
    reg [1:0] ${registers.join(', ')};
    wire less = r0 < r1, zero = r2 == 0;
    wire [1:0] p = ${operation()}, q = ${operation()};
    assign out = ${control(2)} ? r3 : ${random.pick(['0', 'r1', 'r2'])};
    assign done = state == ${codes.at(-1)};
    always @(posedge clk) begin
      if (rst) state <= 0; else case (state) ${rows.join(' ')} default: state <= 0; endcase
      ${loads.join('\n')}
    end
  endmodule`;
}
