// From the pins of a timing report to paths through primitive gates.
import type { Circuit } from '@core/design';
import { quote } from '@core/diagnostics';
import type { PathFault } from '@core/faults';
import { GateType, isSource, outputLine, pinLine, type Line } from '@core/netlist';
import { errorAt, type Word } from '../words.js';
import type { ReportedPath } from './timing-report.js';

interface Stop {
  readonly line: Line;
  readonly rises: boolean;
  readonly word: Word;
}

/** The start of a path. It stands on the stem of `net`, and has passed so many stops. */
interface Prefix {
  readonly net: number;
  readonly passed: number;
  readonly from: 0 | 1;
  /** Behind an exclusive-or the edge can be either. */
  readonly rises?: boolean;
  readonly branch?: Line;
  readonly before?: Prefix;
}

const INVERTING = new Set([GateType.Not, GateType.Nand, GateType.Nor]);
const MOST_PREFIXES = 1_000_000;
const REMEDY = 'Give a report of this very netlist.';

/** Tools differ in what they escape. */
const plain = (name: string): string => name.replace(/[\\\s]/g, '');
const owner = (pin: string): string => pin.slice(0, pin.lastIndexOf('/'));

function branchesOf(prefix: Prefix, last: Line): Line[] {
  const branches = [last];
  for (let at: Prefix | undefined = prefix; at?.branch !== undefined; at = at.before) branches.push(at.branch);
  return branches.reverse();
}

export class PinPaths {
  readonly #circuit: Circuit;
  readonly #lines = new Map<string, Line>();
  readonly #flipFlops: Map<string, number>;
  /** A report can be older than the test logic, whose pins it then lacks. */
  readonly #added: Set<string>;

  constructor(circuit: Circuit) {
    const { instances } = circuit.design;
    this.#circuit = circuit;
    for (const [line, name] of circuit.pinOfLine ?? []) this.#lines.set(plain(name), line);
    this.#flipFlops = new Map(circuit.registers.map(({ instance, net }) => [plain(instances[instance].name), net]));
    this.#added = new Set(instances.filter(({ added }) => added).map(({ name }) => name));
  }

  #stops({ start, pins }: ReportedPath): Stop[] {
    const { netlist } = this.#circuit;
    const name = plain(start.text);
    const isStart = (pin: string): boolean => pin === name || owner(pin) === name;
    const named = pins.map((pin) => plain(pin.text));
    const first = named.findIndex((pin) => isStart(pin) && (this.#lines.get(pin) ?? 0) < netlist.size);
    if (first < 0)
      throw errorAt(
        start,
        'syntax',
        `the path does not list its start, ${quote(start.text)}`,
        'Save the whole output of "report_checks -format full".',
      );
    return pins.slice(first).flatMap((word, index) => {
      const line = this.#lines.get(named[first + index]);
      if (line !== undefined) return { line, rises: word.rises, word };
      throw errorAt(
        word,
        'unknown-fault',
        `${quote(word.text)} is not a connected pin or a port of ${netlist.name}`,
        REMEDY,
      );
    });
  }

  /**
   * Every path fault that has the reported pins and edges: one arc of a cell can be several ways through its gates. There
   * is none for a path that starts or ends at a latch, a memory or a clock pin. Throws if the pins do not follow each other.
   */
  faultsOf(path: ReportedPath): PathFault[] {
    const { netlist, pinOfLine } = this.#circuit;
    const { types, fanoutStart, fanoutPins, pinGate, outputIndex } = netlist;
    const stops = this.#stops(path);
    const source = this.#flipFlops.get(plain(path.start.text)) ?? stops[0].line;
    if (types[source] !== GateType.Input && types[source] !== GateType.FlipFlop) return [];
    let furthest = 0;
    /** The stops that are passed after a line, or −1 if that leaves the path. */
    const pass = (line: Line, passed: number, rises?: boolean): number => {
      const [name, stop] = [pinOfLine?.get(line), stops.at(passed)];
      if (name === undefined || passed < 0) return passed;
      if (line === stop?.line) {
        if (rises === !stop.rises) return -1;
        furthest = Math.max(furthest, passed + 1);
        return passed + 1;
      }
      const isUnlistedInput =
        stop &&
        line >= netlist.size &&
        stop.line < netlist.size &&
        owner(name) === owner(pinOfLine?.get(stop.line) ?? '');
      return isUnlistedInput || this.#added.has(owner(name)) ? passed : -1;
    };
    const faults: PathFault[] = [];
    const prefixes: Prefix[] = ([0, 1] as const).map((from) => ({
      net: source,
      passed: pass(source, 0, from === 0),
      from,
      rises: from === 0,
    }));
    for (const prefix of prefixes) {
      const { net, passed, from } = prefix;
      if (passed < 0) continue;
      if (prefixes.length > MOST_PREFIXES)
        throw errorAt(
          path.start,
          'too-many-paths',
          'these pins stand for too many ways through their cells',
          'Leave this path out.',
        );
      const rises = passed > 0 && stops[passed - 1].line === net ? stops[passed - 1].rises : prefix.rises;
      const end = (branch: Line): void => {
        if (pass(branch, passed, rises) === stops.length)
          faults.push({ source, from, branches: branchesOf(prefix, branch) });
      };
      if (outputIndex[net] >= 0) end(outputLine(netlist, outputIndex[net]));
      for (const pin of fanoutPins.subarray(fanoutStart[net], fanoutStart[net + 1])) {
        const [gate, branch] = [pinGate[pin], pinLine(netlist, pin)];
        const isOpen = rises === undefined || types[gate] === GateType.Xor || types[gate] === GateType.Xnor;
        const next = isOpen ? undefined : rises !== INVERTING.has(types[gate]);
        if (isSource(types[gate])) end(branch);
        else
          prefixes.push({
            net: gate,
            passed: pass(gate, pass(branch, passed, rises), next),
            from,
            rises: next,
            branch,
            before: prefix,
          });
      }
    }
    const missed = stops.at(furthest)?.word;
    if (missed)
      throw errorAt(missed, 'unknown-fault', `no edge leads to ${quote(missed.text)} as the report says`, REMEDY);
    return faults;
  }
}
