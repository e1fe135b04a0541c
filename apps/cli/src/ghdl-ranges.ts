// GHDL numbers every vector from 0 at its right. The bounds of a port may come from generics and subtypes, so GHDL
// itself is asked for them: it synthesizes another architecture of the entity, which only reports them.

/** Synthesizes the entity with one more file, to GHDL's own format. */
export type Probe = (entity: string, vhdl: string) => Promise<{ stdout: string; stderr: string; succeeded: boolean }>;

export const PROBE_FILE = 'probe.vhd';
const ERROR_LINE = /^probe\.vhd:(\d+):\d+:(?!warning|note|\(assertion)/gm;

type Bounds = readonly [port: string, range: readonly [left: number, right: number]];

function architecture(entity: string, ports: readonly string[]): string {
  // GHDL 2 fails on the attribute of a port whose bounds come from a generic, unless a constant takes it first.
  const blocks = ports.map(
    (port, index) =>
      `tauforge_${index}: block constant tauforge_l: integer := ${port}'left(1); ` +
      `constant tauforge_r: integer := ${port}'right(1); begin assert false report "bounds ${port.replaceAll('.', '_')} " ` +
      `& integer'image(tauforge_l) & " " & integer'image(tauforge_r) severity note; end block;`,
  );
  return [`architecture tauforge_probe of ${entity} is begin`, ...blocks, 'end;\n'].join('\n');
}

/** The left and right index of each port that is an array with whole numbers as indices, by its name in the Verilog. */
async function findBounds(entity: string, ports: readonly string[], probe: Probe): Promise<Bounds[]> {
  if (ports.length === 0) return [];
  const { stderr, succeeded } = await probe(entity, architecture(entity, ports));
  const found = Array.from(stderr.matchAll(/: bounds (\w+) (-?\d+) (-?\d+)$/gm));
  if (succeeded) return found.map(([, port, left, right]) => [port, [Number(left), Number(right)]]);
  if (ports.length === 1) return [];
  // What is no such array has no such attribute. The errors tell which those are, and else halving does.
  const wrong = new Set(Array.from(stderr.matchAll(ERROR_LINE), ([, line]) => Number(line) - 2));
  const kept = ports.filter((_, index) => !wrong.has(index));
  const parts =
    kept.length < ports.length ? [kept] : [ports.slice(0, ports.length >> 1), ports.slice(ports.length >> 1)];
  return (await Promise.all(parts.map((part) => findBounds(entity, part, probe)))).flat();
}

/** A port that is a record counts as its fields. */
async function listPorts(entity: string, probe: Probe): Promise<string[]> {
  const { stdout } = await probe(entity, architecture(entity, []));
  return Array.from(stdout.matchAll(/^ {4}(?:input|output|inout) ([\\\w.]+)/gm), ([, port]) =>
    port.replaceAll('\\', ''),
  );
}

/** Gives the ports of the top module, which is the last, the index ranges that they have in the VHDL. */
export async function withPortRanges(verilog: string, probe: Probe): Promise<string> {
  const top = Array.from(verilog.matchAll(/^module (\w+)\n( {2}\([^;]*\);\n)/gm)).at(-1);
  if (!top) return verilog;
  const bounds = new Map(await findBounds(top[1], await listPorts(top[1], probe), probe));
  const aliases = new Map<string, { alias: string; last: number }>();
  const header = top[2].replace(
    /(input|output|inout) +(?:\[(\d+):0\] )?(\w+)/g,
    (whole, ...parts: (string | undefined)[]) => {
      const [direction, high, port = ''] = parts;
      const [last, [left, right] = [NaN, NaN]] = [Number(high ?? 0), bounds.get(port)];
      // An array of wider elements stays one flat vector.
      if (Math.abs(left - right) !== last || (left === last && right === 0)) return whole;
      aliases.set(port, { alias: `n0_${aliases.size}_o`, last });
      return `${direction} [${left}:${right}] ${port}`;
    },
  );
  // The body selects bits by GHDL's numbers, so it reads them from a wire that has those.
  const wires = Array.from(aliases, ([port, { alias, last }]) => `  wire [${last}:0] ${alias} = ${port};\n`);
  const body = verilog
    .slice(top.index + top[0].length)
    .replace(/\b\w+(?=\[)/g, (name) => aliases.get(name)?.alias ?? name);
  return `${verilog.slice(0, top.index)}module ${top[1]}\n${header}${wires.join('')}${body}`;
}
