/** Which modules a design defines and uses, in every branch of its `generate` blocks. */
export interface Outline {
  readonly modules: readonly string[];
  /** Those of the modules that are marked `(* blackbox *)`. */
  readonly blackBoxes: readonly string[];
  /** What may be the type of an instance, with the pins that are connected by name. */
  readonly uses: ReadonlyMap<string, { pins: Set<string>; positional: boolean }>;
  /** Whether it has a `z` or a three-state primitive. */
  readonly mayFloat: boolean;
  /** Whether a block waits for three edges or more, as a flip-flop with a set and a reset does. */
  readonly hasSetAndReset: boolean;
}

const DUMP = /^-- Verilog code after preprocessor --$([^]*?)-- END OF DUMP --$/gm;
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|`(?:define(?:\\\n|.)*|(?:ifn?def|elsif|undef)\s+\w+|(?:file_\w+|line|timescale|default_nettype).*|\w+)|"(?:[^"\\\n]|\\.)*"|(\\\S+|[\w$]+|\S)/g;
const FLOATING = /' (?:s?[bodh] ?[\da-fx_]*z|s?[bodh](?: \?)+ [^\w?]|z )| (?:buf|not)if[01] /i;
const THREE_EDGES = /@(?:[^;@]*? (?:pos|neg)edge\b){3}/;
const BLACK_BOX = /\( \* (?:[^*]* )?blackbox (?:= 1 )?(?:, [^*]*)?\* \) (?:\( \* [^*]*\* \) )*module \\?(\S+)/g;
const NAME = /^[\\A-Za-z_]/;

/** From the log of `read_verilog -ppdump`. */
export function readOutline(log: string): Outline {
  return outlineOf(Array.from(log.matchAll(DUMP), (dump) => dump[1]).join('\n'));
}

/** Of a text that is not preprocessed, it holds what every branch of an `ifdef has. */
export function outlineOf(text: string): Outline {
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
  const spaced = tokens.join(' ');
  const blackBoxes = Array.from(spaced.matchAll(BLACK_BOX), ([, name]) => name);
  return { modules, blackBoxes, uses, mayFloat: FLOATING.test(spaced), hasSetAndReset: THREE_EDGES.test(spaced) };
}
