import type { Circuit } from '@core/design';
import { controllingValue, isParity, isSource } from '@core/netlist';
import { HIGH, LOW, type Condition, type Rtl, type RtlRegister } from '@core/rtl';
import { controlCircuit, controlNets } from './control-circuit.js';
import type { Domain } from './domain.js';
import { explore, UNKNOWN, type Exploration, type Row } from './explore.js';

/** A set of the table's rows, as a bit for each. */
export type Rows = bigint;

/** The control signals in each reachable state, under each input. Every cycle of the design is one of its rows. */
export class ControlTable {
  /** Empty if the design has no state register, or if its states are too many to list. */
  readonly state: readonly RtlRegister[];
  readonly states: number;
  readonly starts: number;
  readonly rows: readonly Row[];
  readonly all: Rows;
  /** The cycles that may be the first after a reset. */
  readonly initial: Rows;
  readonly reset?: readonly [net: number, value: 0 | 1];
  readonly #circuit: Circuit;
  readonly #of: Rows[];
  readonly #into: Rows[];
  readonly #possible = new Map<number, Rows>();

  constructor(rtl: Rtl, domain: Domain, constraints: ReadonlyMap<string, 0 | 1>) {
    const attempt = (state: readonly RtlRegister[]): [Circuit, Exploration | undefined] => {
      const circuit = controlCircuit(rtl, state, domain.clock);
      const { netlist, netOf, design, clocks } = circuit;
      const inputs = design.ports
        .map(({ name, nets: [net] }) => ({ name, net: netOf[net] }))
        .filter(({ net }) => !clocks.includes(net));
      const ports = new Set(
        rtl.modules.flatMap(({ kind, outputs }) => (kind === 'input' ? outputs[0].nets.map((net) => netOf[net]) : [])),
      );
      const exploration = explore(netlist, {
        clocks,
        held: new Map(
          inputs.flatMap(({ name, net }) => (constraints.has(name) ? [[net, constraints.get(name) ?? 0]] : [])),
        ),
        resets: inputs.map(({ net }) => net).sort((a, b) => Number(ports.has(b)) - Number(ports.has(a))),
        wanted: controlNets(rtl).map((net) => netOf[net]),
      });
      return [
        circuit,
        circuit.unknowns.some(({ cause }) => cause !== 'undriven-net') && state.length > 0 ? undefined : exploration,
      ];
    };
    const whole = attempt(domain.state);
    const [circuit, exploration] = whole[1] ? whole : attempt([]);
    if (!exploration) throw new Error('a controller without state has one state');
    const { rows, states, initial, reset } = exploration;
    this.state = whole[1] ? domain.state : [];
    this.states = states;
    this.starts = initial;
    this.rows = rows;
    this.#circuit = circuit;
    this.reset = reset && [circuit.netOf.indexOf(reset[0]), reset[1]];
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
