// GHDL numbers every vector from 0 at its right. The bounds of a port may come from generics and subtypes, so GHDL
// itself is asked for them: it synthesizes another architecture of the entity, which only reports them.

/** Synthesizes the entity with one more file, to GHDL's own format. */
export type Probe = (entity: string, vhdl: string) => Promise<{ stdout: string; stderr: string; succeeded: boolean }>;

export const PROBE_FILE = 'probe.vhd';
const ERROR_LINE = /^probe\.vhd:(\d+):\d+:(?!warning|note|\(assertion)/gm;

/** The left and right index of each port that is an array with whole numbers as indices, by its name in the Verilog. */
async function findBounds(entity: string, probe: Probe): Promise<Map<string, [left: number, right: number]>> {
  const architecture = (lines: readonly string[]): string =>
    [`architecture tauforge_probe of ${entity} is begin`, ...lines, 'end;\n'].join('\n');
  const { stdout } = await probe(entity, architecture([]));
  const ports = Array.from(stdout.matchAll(/^ {4}(?:input|output|inout) ([\\\w.]+)/gm), ([, port]) => port.replaceAll('\\', ''));
  let lines = ports.map((port) => {
    const [left, right] = ['left', 'right'].map((side) => `integer'image(${port}'${side}(1))`);
    return `assert false report "bounds ${port.replaceAll('.', '_')} " & ${left} & " " & ${right} severity note;`;
  });
  // What is no such array has no such attribute, and the errors tell which those are.
  while (lines.length > 0) {
    const { stderr, succeeded } = await probe(entity, architecture(lines));
    const found = Array.from(stderr.matchAll(/: bounds (\w+) (-?\d+) (-?\d+)$/gm));
    if (succeeded) return new Map(found.map(([, port, left, right]) => [port, [Number(left), Number(right)]]));
    const wrong = new Set(Array.from(stderr.matchAll(ERROR_LINE), ([, line]) => Number(line) - 2));
    const kept = lines.filter((_, index) => !wrong.has(index));
    lines = kept.length < lines.length ? kept : [];
  }
  return new Map();
}

/** Gives the ports of the top module, which is the last, the index ranges that they have in the VHDL. */
export async function withPortRanges(verilog: string, probe: Probe): Promise<string> {
  const top = Array.from(verilog.matchAll(/^module (\w+)\n( {2}\([^;]*\);\n)/gm)).at(-1);
  if (!top) return verilog;
  const bounds = await findBounds(top[1], probe);
  const aliases = new Map<string, { alias: string; last: number }>();
  const header = top[2].replace(/(input|output|inout) +(?:\[(\d+):0\] )?(\w+)/g, (whole, ...parts: (string | undefined)[]) => {
    const [direction, high, port = ''] = parts;
    const [last, [left, right] = [NaN, NaN]] = [Number(high ?? 0), bounds.get(port)];
    // An array of wider elements stays one flat vector.
    if (Math.abs(left - right) !== last || (left === last && right === 0)) return whole;
    aliases.set(port, { alias: `n0_${aliases.size}_o`, last });
    return `${direction} [${left}:${right}] ${port}`;
  });
  // The body selects bits by GHDL's numbers, so it reads them from a wire that has those.
  const wires = Array.from(aliases, ([port, { alias, last }]) => `  wire [${last}:0] ${alias} = ${port};\n`);
  const body = verilog.slice(top.index + top[0].length).replace(/\b\w+(?=\[)/g, (name) => aliases.get(name)?.alias ?? name);
  return `${verilog.slice(0, top.index)}module ${top[1]}\n${header}${wires.join('')}${body}`;
}
