// prettier-ignore
export const NAMES = [
  'module', 'logic', 'testbench', 'dut', 'a b', 'a_b', 'tab\there', 'two\nlines', 'größe', '信号', 'a[3]', 'a', 'A', '1st', '0',
  'say "hi"', '"open', "it's", 'back\\', '`define', '//no', '/*no', 'x.y/z', '$finish', '%d', '100%25', 'semi;colon', '{brace', '[exit]',
  '=1+1', '+cmd|x!A0', '-2+3', '@SUM(1)', '#hash', 'a->b', 'a~b', '*star', '<img src=x onerror=f()>', '</script>', '&amp;',
  '__proto__', 'constructor', 'test', 'scan', 'INPUT', 'gnd', '.end', '_pi', 'scan_in_', 'Ann {* *}',
];
const inBench = (name) =>
  name.replace(/[\s%,()=#@>~]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);

/** Each name is an input, a flip-flop or an output, as `turn` decides. */
export function awkwardBench(turn) {
  const [inputs, states, outputs] = [0, 1, 2].map((role) =>
    NAMES.filter((_, i) => (i + turn) % 3 === role).map(inBench),
  );
  const at = (list, index) => list[index % list.length];
  return [
    ...inputs.map((name) => `INPUT(${name})`),
    ...outputs.map((name, i) => `OUTPUT(${name})\n${name} = NAND(${at(states, i)}, ${at(inputs, i + 1)})`),
    ...states.map((name, i) => `${name} = DFF(d${i})\nd${i} = XOR(${at(inputs, i)}, ${at(outputs, i)})`),
  ].join('\n');
}
