import type { Circuit } from '@core/design';
import { controllingValue, isParity, isSource } from '@core/netlist';
import { HIGH, LOW, type Condition, type Rtl, type RtlRegister } from '@core/rtl';
import { controlCircuit, controlNets } from './control-circuit.js';
import type { Domain } from './domain.js';
import { explore, findReset, UNKNOWN, type Exploration, type Row } from './explore.js';
import { isNamedLikeReset, resetCandidates, resetsNothing, type NamedReset, type Reset } from './reset.js';

/** A set of the table's rows, as a bit for each. */
export type Rows = bigint;

interface WorkingMode {
  readonly constraints?: ReadonlyMap<string, 0 | 1>;
  readonly reset?: NamedReset;
}

interface Attempt extends Pick<ControlTable, 'reset' | 'guess'> {
  readonly circuit: Circuit;
  readonly exploration?: Exploration;
}

/** The state at power-up, if the source gives any bit of it. The others are `X`. */
function initialCubes({ design: whole }: Rtl, state: readonly RtlRegister[], circuit: Circuit): string[] {
  const { netlist, registers, design } = circuit;
  const values = new Map(
    state.flatMap(({ initial = [] }) => initial.map(([instance, value]) => [whole.instances[instance].name, value])),
  );
  const stored = new Map(registers.map(({ net, instance }) => [net, values.get(design.instances[instance].name)]));
  return values.size > 0 ? [Array.from(netlist.flipFlops, (net) => stored.get(net) ?? 'X').join('')] : [];
}

function attempt(rtl: Rtl, { clock }: Domain, state: readonly RtlRegister[], mode: WorkingMode): Attempt {
  const circuit = controlCircuit(rtl, state, clock);
  const { netlist, netOf, design, clocks, unknowns } = circuit;
  const inputs = design.ports.map(({ nets: [net] }) => net).filter((net) => !clocks.includes(netOf[net]));
  const candidates = resetCandidates(rtl, inputs, mode.reset);
  if (state.length > 0 && unknowns.some(({ cause }) => cause !== 'undriven-net' && cause !== 'bypassed'))
    return { circuit };
  const found = findReset(
    netlist,
    clocks,
    candidates.map(([net, value]) => [netOf[net], value]),
  );
  if (mode.reset && !found && state.length > 0) throw resetsNothing(mode.reset);
  const best = found && candidates[found.index];
  const reset = best && (mode.reset || isNamedLikeReset(rtl, best)) ? best : undefined;
  const exploration = explore(netlist, {
    clocks,
    held: new Map(
      inputs.flatMap((net) => {
        const value = mode.constraints?.get(design.nets[net]);
        return value === undefined ? [] : [[netOf[net], value]];
      }),
    ),
    starts:
      found && reset ? [found.cube, ...initialCubes(rtl, state, circuit)] : ['X'.repeat(netlist.flipFlops.length)],
    wanted: controlNets(rtl).map((net) => netOf[net]),
  });
  return { circuit, exploration, reset, guess: mode.reset ? undefined : best };
}

/** The control signals in each reachable state, under each input. Every cycle of the design is one of its rows. */
export class ControlTable {
  /** Empty if the design has no state register, or if its states are too many to list. */
  readonly state: readonly RtlRegister[];
  readonly states: number;
  readonly starts: number;
  readonly rows: readonly Row[];
  readonly all: Rows;
  /** The cycles that may be the first after a reset, or after power-up. */
  readonly initial: Rows;
  readonly reset?: Reset;
  /** What looks like a reset, if none was named. It is the `reset` only if its name says so too. */
  readonly guess?: Reset;
  readonly #circuit: Circuit;
  readonly #of: Rows[];
  readonly #into: Rows[];
  readonly #possible = new Map<number, Rows>();

  constructor(rtl: Rtl, domain: Domain, mode: WorkingMode) {
    const whole = attempt(rtl, domain, domain.state, mode);
    const { circuit, exploration, reset, guess } = whole.exploration ? whole : attempt(rtl, domain, [], mode);
    if (!exploration) throw new Error('a controller without state has one state');
    const { rows, states, initial } = exploration;
    this.state = whole.exploration ? domain.state : [];
    this.states = states;
    this.starts = initial;
    this.rows = rows;
    this.#circuit = circuit;
    this.reset = reset;
    this.guess = guess ?? whole.guess;
    this.all = this.where(() => true);
    this.initial = this.where(({ state }) => state < initial);
    this.#of = Array.from({ length: states }, () => 0n);
    this.#into = [...this.#of];
    rows.forEach(({ state, next }, row) => {
      this.#of[state] |= 1n << BigInt(row);
      for (const successor of next) this.#into[successor] |= 1n << BigInt(row);
    });
  }

  where(holds: (row: Row, index: number) => boolean): Rows {
    return BigInt(
      `0b0${this.rows
        .map((row, index) => Number(holds(row, index)))
        .reverse()
        .join('')}`,
    );
  }

  /** The cycles that may follow one of these. */
  after(rows: Rows): Rows {
    return this.#into.reduce((union, into, state) => (rows & into ? union | this.#of[state] : union), 0n);
  }

  before(rows: Rows): Rows {
    return this.#of.reduce((union, of, state) => (rows & of ? union | this.#into[state] : union), 0n);
  }

  /** 0, 1 or `UNKNOWN`. The table knows nothing of the datapath's nets. */
  valueOf(net: number, { values }: Row): number {
    if (net < 0) return net === LOW ? 0 : net === HIGH ? 1 : UNKNOWN;
    return this.#circuit.netOf[net] < 0 ? UNKNOWN : values[this.#circuit.netOf[net]];
  }

  /** What the state's flip-flops store in a cycle, by the names of their instances. */
  storedIn({ values }: Row): Map<string, number> {
    const { registers, design } = this.#circuit;
    return new Map(registers.map(({ instance, net }) => [design.instances[instance].name, values[net]]));
  }

  /** The cycles in which a condition may hold. */
  allowing(condition: Condition): Rows {
    return condition.reduce((rows, [net, value], index) => {
      if (net < 0) return net === (value === 1 ? LOW : HIGH) ? 0n : rows;
      if (condition.some(([other, wanted], place) => place < index && other === net && wanted !== value)) return 0n;
      return this.#circuit.netOf[net] < 0 ? rows : rows & this.#may(this.#circuit.netOf[net], value);
    }, this.all);
  }

  /** The cycles in which it may fail. */
  breaking(condition: Condition): Rows {
    return condition.reduce((rows, [net, value]) => rows | this.allowing([[net, value === 1 ? 0 : 1]]), 0n);
  }

  /**
   * For each net of the controller, the cycles in which a change of its `inputs` gets there. Changing `alone`, it needs a
   * path whose side inputs all let it pass. Otherwise a side input that has changed too is no obstacle.
   */
  spread(inputs: readonly number[], changing: 'alone' | 'together'): (net: number) => Rows {
    const { netlist, netOf } = this.#circuit;
    const reached = Array.from(netlist.types, () => 0n);
    for (const net of inputs) if (netOf[net] >= 0) reached[netOf[net]] = this.all;
    netlist.types.forEach((type, gate) => {
      const fanin = isSource(type) ? [] : [...netlist.faninOf(gate)];
      const open = (side: number): Rows =>
        isParity(type)
          ? this.all
          : this.#may(side, 1 - controllingValue(type)) | (changing === 'alone' ? 0n : reached[side]);
      fanin.forEach((net, pin) => {
        if (reached[net])
          reached[gate] |= fanin.reduce(
            (rows, side, other) => (other === pin ? rows : rows & open(side)),
            reached[net],
          );
      });
    });
    return (net) => reached[netOf[net]] ?? 0n;
  }

  #may(net: number, value: number): Rows {
    const rows = this.#possible.get(2 * net + value) ?? this.where(({ values }) => values[net] !== 1 - value);
    this.#possible.set(2 * net + value, rows);
    return rows;
  }
}
