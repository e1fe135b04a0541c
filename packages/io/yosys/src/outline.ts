/** Which modules a design defines and uses, in every branch of its `generate` blocks. */
export interface Outline {
  readonly modules: readonly string[];
  /** What may be the type of an instance, with the pins that are connected by name. */
  readonly uses: ReadonlyMap<string, { pins: Set<string>; positional: boolean }>;
}

const DUMP = /^-- Verilog code after preprocessor --$([^]*?)-- END OF DUMP --$/gm;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|`\w+.*|"(?:[^"\\\n]|\\.)*"|(\\\S+|[\w$]+|\S)/g;
const NAME = /^[\\A-Za-z_]/;

/** From the log of `read_verilog -ppdump`. */
export function readOutline(log: string): Outline {
  const text = Array.from(log.matchAll(DUMP), (dump) => dump[1]).join('\n');
  const tokens = Array.from(text.matchAll(TOKEN), (token) => token[1]).filter(Boolean);
  const nameAt = (at: number): string => tokens.at(at)?.replace(/^\\/, '') ?? '';
  const after = (at: number): number => {
    for (let depth = 0; at < tokens.length;) {
      depth += Number('(['.includes(tokens[at])) - Number(')]'.includes(tokens[at]));
      at++;
      if (depth === 0) break;
    }
    return at;
  };
  const modules: string[] = [];
  const uses = new Map<string, { pins: Set<string>; positional: boolean }>();
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at] === 'module') modules.push(nameAt(/^(automatic|static)$/.test(tokens[++at]) ? ++at : at));
    const type = nameAt(at);
    if (!NAME.test(tokens.at(at) ?? '') || type === modules.at(-1) || tokens[at - 1] === ':') continue;
    const instance = tokens[at + 1] === '#' ? after(at + 2) : at + 1;
    const open = tokens[instance + 1] === '[' ? after(instance + 1) : instance + 1;
    if (tokens[open] !== '(' || !NAME.test(tokens[instance])) continue;
    const use = uses.get(type) ?? { pins: new Set(), positional: false };
    uses.set(type, use);
    use.positional ||= !'.)'.includes(tokens[open + 1]);
    for (let pin = open, end = after(open); pin < end; pin++) if (tokens[pin] === '.') use.pins.add(nameAt(pin + 1));
  }
  return { modules, uses };
}
