import type { Budget, Random } from '@core/execution';
import {
  GateType,
  isSource,
  lineNet,
  NetlistBuilder,
  outputLine,
  pinLinesOf,
  type Line,
  type Netlist,
} from '@core/netlist';
import { Formula, solve } from '@core/sat';
import { encodeGate, type Rails } from '@core/sat/internal';
import { mergeEqualNets } from '@io/yosys/internal';
import { Kernel } from '@sim/kernel';
import { captureLine } from '../gates/lines.js';
import { VARIES, type Invariant } from './invariant.js';
import { GATES, RTL } from './pair.js';

const { And, Input, Not, One, Or, Xor, Zero } = GateType;
const MOST_CONFLICTS = 100_000;

/** One bit of a signal line, and the line of the gates that is taken for it. */
export interface Cut {
  readonly rtl: readonly Line[];
  readonly gates: Line;
  readonly isInverted: boolean;
}

/** The inputs of a pair by name, and its joint state. */
export interface Stimulus {
  readonly inputOf: (name: string) => number;
  readonly joint: string;
}

/** Both netlists on the same inputs, in any joint state that an invariant allows, with some lines cut. */
export class Miter {
  readonly #invariant: Invariant;
  readonly #builder = new NetlistBuilder();
  readonly #rows: readonly string[];
  readonly #inputs = new Map<string, number>();
  /** What must never be 1. */
  readonly #failures: number[] = [];
  readonly #netlist: Netlist;
  readonly #next: readonly number[];

  constructor(invariant: Invariant, cuts: readonly Cut[] = []) {
    this.#invariant = invariant;
    this.#rows = [...invariant.table.values()];
    const { pair } = invariant;
    const stored = this.#jointState();
    const severed = [new Map<Line, number>(), new Map<Line, number>()];
    cuts.forEach(({ rtl, gates, isInverted }, index) => {
      for (const line of rtl) severed[RTL].set(line, this.#input(`c${index}`));
      severed[GATES].set(gates, this.#invert(this.#input(`c${index}`), isInverted));
    });
    const [own, other] = [RTL, GATES].map((side) => this.#copy(side, stored, severed[side]));
    pair.outputs.forEach((position, index) =>
      this.#compare(
        own.behind(outputLine(pair.netlists[RTL], index)),
        other.behind(outputLine(pair.netlists[GATES], position)),
      ),
    );
    for (const { rtl, gates, isInverted } of cuts) this.#compare(own.before(rtl[0]), other.before(gates), isInverted);
    this.#next = stored.map((_, flipFlop) => {
      const side = pair.sideOf(flipFlop);
      return [own, other][side].behind(captureLine(pair.netlists[side], pair.netOf(flipFlop)));
    });
    if (cuts.length === 0) this.#keepInvariant();
    else this.#keepRegisters();
    this.#builder.output(this.#builder.gate('differ', GateType.Buffer, [this.#gate(Or, this.#failures)]));
    this.#netlist = this.#builder.build('miter').netlist;
  }

  /** Whether random vectors show a difference, which is far quicker than a proof. */
  failsAtRandom(random: Random): boolean {
    const kernel = new Kernel(this.#netlist);
    kernel.applyFilled('X'.repeat(this.#netlist.inputs.length), random);
    kernel.simulate();
    return Array.from({ length: kernel.lanes }, (_, lane) => kernel.response(lane)).includes('1');
  }

  /** A stimulus under which the two differ, if there is one. */
  async check(budget: Budget): Promise<Stimulus | 'equivalent' | 'unknown'> {
    const netlist = await mergeEqualNets(this.#netlist);
    const formula = new Formula();
    const rails: Rails[] = [];
    netlist.types.forEach((type, net) =>
      rails.push(
        encodeGate(
          formula,
          type,
          Array.from(netlist.faninOf(net), (input) => rails[input]),
        ),
      ),
    );
    formula.addClause([rails[netlist.outputs[0]][1]]);
    const result = await solve(formula, { conflicts: MOST_CONFLICTS, budget });
    if (result.status !== 'satisfiable') return result.status === 'unknown' ? 'unknown' : 'equivalent';
    const valueOf = (name: string): number => {
      const net = netlist.find(name);
      return Number(net !== undefined && result.holds(rails[net][1]));
    };
    const { pair } = this.#invariant;
    const row = this.#selectors.reduce((sum, name, bit) => sum + (valueOf(name) << bit), 0);
    return {
      inputOf: (name) => valueOf(`i${pair.inputs.indexOf(name)}`),
      joint: this.#invariant.complete(this.#rows.at(row) ?? this.#rows[0], (flipFlop) => valueOf(`f${flipFlop}`)),
    };
  }

  /** The inputs that choose a row of the table, as a binary number. One beyond the table means the first. */
  get #selectors(): string[] {
    return Array.from({ length: Math.ceil(Math.log2(this.#rows.length)) }, (_, bit) => `s${bit}`);
  }

  #jointState(): number[] {
    const { groups, first } = this.#invariant;
    const later = this.#rows.slice(1).map((_, row) =>
      this.#gate(
        And,
        this.#selectors.map((name, bit) => this.#invert(this.#input(name), (((row + 1) >> bit) & 1) === 0)),
      ),
    );
    const chosen = [this.#invert(this.#gate(Or, later)), ...later];
    const stored: number[] = [];
    for (const members of groups) {
      const last = members[members.length - 1];
      const where = (value: string): number => {
        const rows = chosen.filter((_, row) => this.#rows[row][last] === value);
        return rows.length === chosen.length ? this.#gate(And, []) : this.#gate(Or, rows);
      };
      const value = this.#gate(Or, [where('1'), this.#gate(And, [where(VARIES), this.#input(`f${last}`)])]);
      for (const member of members) stored[member] = this.#invert(value, first[member] !== first[last]);
    }
    return stored;
  }

  /** The values of one side's lines, before and behind a cut. */
  #copy(
    side: number,
    stored: readonly number[],
    severed: ReadonlyMap<Line, number>,
  ): Record<'before' | 'behind', (line: Line) => number> {
    const { pair } = this.#invariant;
    const netlist: Netlist = pair.netlists[side];
    const nets: number[] = [];
    const stem = (net: number): number => severed.get(net) ?? nets[net];
    const before = (line: Line): number => (line < netlist.size ? nets[line] : stem(lineNet(netlist, line)));
    const behind = (line: Line): number => severed.get(line) ?? before(line);
    const positions = new Map(pair.inputs.map((name, position) => [name, position]));
    for (const net of netlist.inputs) {
      const held = pair.held.get(netlist.names[net]);
      nets[net] =
        held === undefined ? this.#input(`i${positions.get(netlist.names[net])}`) : this.#gate(held ? And : Or, []);
    }
    netlist.flipFlops.forEach((net, index) => (nets[net] = stored[pair.firstOf(side) + index]));
    netlist.types.forEach((type: GateType, net) => {
      if (!isSource(type)) nets[net] = this.#gate(type, pinLinesOf(netlist, net).map(behind));
      else if (type >= Zero) nets[net] = this.#gate(type === One ? And : Or, []);
    });
    return { before, behind };
  }

  #keepInvariant(): void {
    const { groups, state } = this.#invariant;
    for (const [leader, ...others] of groups) for (const other of others) this.#compareNext(leader, other);
    const leaders = groups.map(([leader]) => leader);
    this.#failures.push(
      this.#invert(
        this.#gate(
          Or,
          this.#rows.map((row) => this.#nextIs(row, [...state, ...leaders])),
        ),
      ),
    );
  }

  /** A cut can lead anywhere, so only what the two sides share must agree. */
  #keepRegisters(): void {
    const { partners, control, state } = this.#invariant;
    for (const [own, other] of partners) this.#compareNext(own, other);
    for (const row of this.#rows)
      this.#failures.push(this.#gate(And, [this.#nextIs(row, state), this.#invert(this.#nextIs(row, control))]));
  }

  #nextIs(row: string, flipFlops: readonly number[]): number {
    const fixed = flipFlops.filter((flipFlop) => row[flipFlop] !== VARIES);
    return this.#gate(
      And,
      fixed.map((flipFlop) => this.#invert(this.#next[flipFlop], row[flipFlop] === '0')),
    );
  }

  #compareNext(one: number, other: number): void {
    const { first } = this.#invariant;
    this.#compare(this.#next[one], this.#next[other], first[one] !== first[other]);
  }

  #compare(one: number, other: number, isInverted = false): void {
    this.#failures.push(this.#gate(Xor, [one, this.#invert(other, isInverted)]));
  }

  #input(name: string): number {
    const net = this.#inputs.get(name) ?? this.#builder.gate(name, Input);
    this.#inputs.set(name, net);
    return net;
  }

  #invert(net: number, does = true): number {
    return does ? this.#gate(Not, [net]) : net;
  }

  /** An AND of nothing is 1, and an OR of nothing 0. */
  #gate(type: GateType, inputs: readonly number[]): number {
    return this.#builder.gate('n', inputs.length > 0 ? type : type === And ? One : Zero, inputs);
  }
}
