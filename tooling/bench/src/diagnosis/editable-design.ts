// Edits the text of design.v, which is flat and has one statement a line. It shares no code with the product.

/** A place where a statement names a net. */
export interface Terminal {
  /** The `pin` of faults.tsv that it stands for. */
  readonly pin: string;
  readonly net: string;
  readonly drives: boolean;
  readonly statement: Statement;
  /** Its place among the statement's pieces. */
  readonly piece: number;
}

interface Statement {
  readonly pieces: string[];
  readonly terminals: Terminal[];
  readonly stores: boolean;
}

/** A wire that can be cut: its readers then see another value. */
export interface Cut {
  /** The terminals that are connected to a new wire instead. */
  readonly terminals: readonly Terminal[];
  readonly net: string;
}

const NET = String.raw`(?:\\\S+ |[A-Za-z_][\w$]*)(?:\[\d+\])?`;
const INSIDE_MULTIPLEXER = /\$(not|and|and_1)$/;
const bare = (text: string): string => text.replace(/^\\| /g, '');

/** A scan multiplexer of generic gates has faults inside, so it is written out as design.bench has it. */
function expandMultiplexers(text: string): string {
  return text.replace(/^ {2}assign (\w+) = (\w+) \? (\w+) : (\w+);$/gm, (_, out: string, select, high, low) =>
    [
      `wire ${out}$not, ${out}$and, ${out}$and_1;`,
      `not (${out}$not, ${select});`,
      `and (${out}$and, ${out}$not, ${low});`,
      `and (${out}$and_1, ${select}, ${high});`,
      `or (${out}, ${out}$and, ${out}$and_1);`,
    ].join('\n'),
  );
}

interface CellPins {
  readonly outputs: ReadonlySet<string>;
  readonly stores: boolean;
}

function readCells(text: string): Map<string, CellPins> {
  return new Map(
    Array.from(text.matchAll(/^module (\w+)[^]*?^endmodule/gm), ([body, name]) => [
      name,
      {
        outputs: new Set(Array.from(body.matchAll(/output (\w+);/g), ([, pin]) => pin)),
        stores: /always @\((pos|neg)edge/.test(body),
      },
    ]),
  );
}

/** `pattern` has one group, for a net. `describe` says what the nth of them is, from the text before it. */
function split(
  line: string,
  pattern: string,
  stores: boolean,
  describe: (nets: readonly string[], nth: number, before: string) => Pick<Terminal, 'pin' | 'drives'>,
): Statement {
  const statement: Statement = { pieces: line.split(new RegExp(pattern)), terminals: [], stores };
  const nets = statement.pieces.filter((_, piece) => piece % 2 === 1).map(bare);
  nets.forEach((net, nth) =>
    statement.terminals.push({ ...describe(nets, nth, statement.pieces[2 * nth]), net, statement, piece: 2 * nth + 1 }),
  );
  return statement;
}

function gateTerminal(nets: readonly string[], nth: number): Pick<Terminal, 'pin' | 'drives'> {
  const repeat = nets.slice(1, nth + 1).filter((net) => net === nets[nth]).length;
  return nth === 0
    ? { pin: nets[0], drives: true }
    : { pin: `${nets[nth]}->${nets[0]}${repeat > 1 ? `@${repeat}` : ''}`, drives: false };
}

function readStatement(line: string, cells: ReadonlyMap<string, CellPins>): Statement {
  const [first, second = ''] = line.trim().split(/\s+/);
  const cell = cells.get(first);
  if (cell)
    return split(line, String.raw`(?<=\.\w+\()(${NET})(?=\))`, cell.stores, (_, __, before) => {
      const [, pin = ''] = /(\w+)\($/.exec(before) ?? [];
      return { pin: `${bare(second)}/${pin}`, drives: cell.outputs.has(pin) };
    });
  if (/^(n?and|n?or|xn?or|not|buf)$/.test(first)) return split(line, `(?<=\\(|, )(${NET})`, false, gateTerminal);
  if (first === 'assign') return split(line, `(?<=assign |= )(${NET})`, false, gateTerminal);
  if (first === 'always') return split(line, `(?<=\\) |<= )(${NET})`, true, gateTerminal);
  return { pieces: [line], terminals: [], stores: false };
}

/** The netlist of a run, in library cells or in the gates of a .bench file. */
export class EditableDesign {
  readonly #statements: readonly Statement[];
  readonly #byPin = new Map<string, Terminal>();
  readonly #byNet = new Map<string, Terminal[]>();
  readonly #directions = new Map<string, string>();

  constructor(design: string, cells = '') {
    const known = readCells(cells);
    this.#statements = expandMultiplexers(design)
      .split('\n')
      .map((line) => readStatement(line, known));
    for (const terminal of this.#statements.flatMap(({ terminals }) => terminals)) {
      this.#byPin.set(terminal.pin, terminal);
      this.#byNet.set(terminal.net, [...(this.#byNet.get(terminal.net) ?? []), terminal]);
    }
    for (const [, direction, name] of design.matchAll(/^ {2}(input|output|inout) (?:\[.*\] )?(\w+);/gm))
      this.#directions.set(name, direction);
  }

  /** Every net of the file that one gate, one cell or one input drives. */
  get nets(): string[] {
    return [...this.#byNet.keys()].filter((net) => this.stem(net) && !INSIDE_MULTIPLEXER.test(net));
  }

  /** The pins of faults.tsv on a net, and its own name. */
  pinsOn(net: string): string[] {
    return [net, ...(this.#byNet.get(net) ?? []).map(({ pin }) => pin)];
  }

  isStored(net: string): boolean {
    return (this.#byNet.get(net) ?? []).some(({ drives, statement }) => drives && statement.stores);
  }

  /** The cut between a net's driver and all of its readers. A bidirectional pin has none. */
  stem(net: string): Cut | undefined {
    const [terminals, direction] = [this.#byNet.get(net) ?? [], this.#directions.get(net.replace(/\[\d+\]$/, ''))];
    const drivers = terminals.filter(({ drives }) => drives);
    if (direction === 'input') return terminals.length > 0 ? { terminals, net } : undefined;
    if (direction === 'inout' || drivers.length !== 1) return undefined;
    // A `reg` cannot be assigned, so there the readers move. A port cannot.
    const isRegister = drivers[0].statement.pieces[0].includes('always');
    if (isRegister && direction === 'output') return undefined;
    return { terminals: isRegister ? terminals.filter(({ drives }) => !drives) : drivers, net };
  }

  /** The cut at a `pin` of faults.tsv, if design.v has that. */
  at(pin: string): Cut | undefined {
    const terminal = this.#byPin.get(pin);
    return terminal && !terminal.drives
      ? { terminals: [terminal], net: terminal.net }
      : this.stem(terminal?.net ?? pin);
  }

  /** Whether a change of one net can reach another without passing a flip-flop. */
  reaches(from: string, to: string): boolean {
    const reached = new Set([from]);
    for (const net of reached) {
      for (const { drives, statement } of this.#byNet.get(net) ?? []) {
        if (drives || statement.stores) continue;
        for (const other of statement.terminals) if (other.drives) reached.add(other.net);
      }
    }
    return reached.has(to);
  }

  /** The text with some wires cut. For each, `connect` gives the right side of its assignment from what drives them all. */
  edited(
    cuts: readonly Cut[],
    connect: (driven: readonly string[]) => readonly { value: string; delay?: string }[],
  ): string {
    const spelling = ({ terminals: [{ statement, piece }] }: Cut): string => statement.pieces[piece];
    const ends = cuts.map((cut, index) =>
      cut.terminals[0].drives ? [`defect_${index}`, spelling(cut)] : [spelling(cut), `defect_${index}`],
    );
    const moved = new Map(cuts.flatMap(({ terminals }, index) => terminals.map((each) => [each, `defect_${index}`])));
    const lines = this.#statements.map(({ pieces, terminals }) =>
      pieces.map((text, piece) => (piece % 2 === 1 && moved.get(terminals[piece >> 1])) || text).join(''),
    );
    const assignments = connect(ends.map(([source]) => source)).map(
      ({ value, delay = '' }, index) => `  assign ${delay} ${ends[index][1]} = ${value};\n`,
    );
    return lines
      .join('\n')
      .replace(/^\);$/m, `);\n  wire ${cuts.map((_, index) => `defect_${index}`).join(', ')};`)
      .replace(/^endmodule/m, () => `${assignments.join('')}endmodule`);
  }
}
