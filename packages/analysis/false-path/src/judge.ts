import type { Condition, RtlModule, RtlPath, RtlPort, RtlRegister, RtlStep } from '@core/rtl';
import { findChanges, launching, loading, type Context } from './control/changes.js';
import { findNeeds } from './control/liveness.js';
import { clockNets, reachedFrom } from './control/reach.js';
import type { Rows } from './control/table.js';

/** The conditions of Lemma 1, in its order, and one more for a path that the controller's own gates block. */
export type Obstacle =
  'not-launched' | 'uncontrollable' | 'not-selected' | 'not-captured' | 'unobservable' | 'not-sensitized';

export interface Falsity {
  /** Only paths from the state register are judged for each edge. */
  readonly edge: 'both' | 'rise' | 'fall';
  /** Together they rule out every cycle. */
  readonly obstacles: readonly Obstacle[];
  readonly reason: string;
}

export interface PathVerdict {
  readonly path: RtlPath;
  /**
   * False for a path that touches another clock, a latch or a box, that clears a register, or whose end reads a clock as
   * data. It counts as true.
   */
  readonly isJudged: boolean;
  /** Empty for a true path. */
  readonly falsities: readonly Falsity[];
  /** The fewest cycles from a launch to a capture along the path. Infinite if its end never loads through it. */
  readonly cycles: number;
}

/** Something that must be so in the cycle in which a transition runs along the path. */
interface Need {
  readonly obstacle: Obstacle;
  readonly phrase: string;
  readonly rows?: Rows;
  readonly condition?: Condition;
}

/** The simplest reason is left when the needs are dropped in this order. */
const DROPPED_FIRST: readonly Obstacle[] = [
  'unobservable',
  'uncontrollable',
  'not-sensitized',
  'not-launched',
  'not-selected',
  'not-captured',
];

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

function listed(phrases: readonly string[]): string {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(', ')} and ${phrases[phrases.length - 1]}` : phrases[0];
}

export class Judge {
  readonly #context: Context;
  readonly #changes: ReadonlyMap<RtlRegister, Rows>;
  readonly #needs: ReadonlyMap<RtlModule, Rows>;
  /** By module. Where a clock arrives as data, both halves of a cycle matter, and the verdicts count only whole cycles. */
  readonly #readsClock: readonly boolean[];
  readonly #spreads = new Map<number, (net: number) => Rows>();
  readonly #launches = new Map<string, [Falsity['edge'], Need[]][]>();
  readonly #ages = new Map<Rows, Rows[]>();

  constructor(context: Context) {
    this.#context = context;
    this.#changes = findChanges(context);
    this.#needs = findNeeds(context);
    const { rtl } = context;
    const clocked = reachedFrom(rtl.design, clockNets(rtl), ({ cell }) => cell.storage?.kind !== 'flip-flop');
    this.#readsClock = rtl.modules.map(({ inputs }) =>
      inputs.some(({ role, nets }) => role !== 'clock' && nets.some((net) => clocked.has(net))),
    );
  }

  judge(path: RtlPath): PathVerdict {
    const {
      rtl: { modules },
      domain,
      table,
    } = this.#context;
    const { start, steps, end } = path;
    if (
      [start, end].some(({ module }) => domain.isForeign(modules[module])) ||
      modules[end.module].inputs[end.port].role === 'clear' ||
      this.#readsClock[end.module]
    )
      return { path, isJudged: false, falsities: [], cycles: 1 };
    const onTheWay = [...steps.flatMap((step) => this.#needsOfStep(step)), ...this.#needsOfEnd(end)];
    const falsities = this.#launchesAt(start).flatMap(
      ([edge, needs]) => this.#refute(edge, [...needs, ...onTheWay]) ?? [],
    );
    const active = table.allowing(onTheWay.flatMap(({ condition = [] }) => condition));
    const isAlike = falsities.length === 2 && falsities[0].reason === falsities[1].reason;
    return {
      path,
      isJudged: true,
      falsities: isAlike ? [{ ...falsities[0], edge: 'both' }] : falsities,
      cycles: active ? 1 + this.ageIn(start, active) : Infinity,
    };
  }

  /** The fewest whole cycles that lie between a launch and one of these cycles. */
  ageIn(start: RtlPort, cycles: Rows): number {
    const { all } = this.#context.table;
    const launched = this.#launchesAt(start).reduce((rows, [, needs]) => rows | (needs.at(0)?.rows ?? all), 0n);
    return this.#agesAfter(launched).findIndex((rows) => rows & cycles);
  }

  #launchesAt(start: RtlPort): [Falsity['edge'], Need[]][] {
    return remembered(this.#launches, `${start.module} ${start.port}`, () => this.#needsOfStart(start));
  }

  /** The cycles that are first reached 0, 1, 2… cycles after these. They are all, since a launch includes the reset. */
  #agesAfter(launched: Rows): Rows[] {
    return remembered(this.#ages, launched, () => {
      const ages: Rows[] = [];
      for (let seen = 0n, rows = launched; rows; rows = this.#context.table.after(rows) & ~seen) {
        ages.push(rows);
        seen |= rows;
      }
      return ages;
    });
  }

  #refute(edge: Falsity['edge'], needs: readonly Need[]): Falsity | undefined {
    const { table } = this.#context;
    const isPossible = (some: readonly Need[]): boolean =>
      some.reduce(
        (all, { rows = all }) => all & rows,
        table.allowing(some.flatMap(({ condition = [] }) => condition)),
      ) !== 0n;
    if (isPossible(needs)) return undefined;
    let kept = needs;
    for (const need of needs.toSorted(
      (a, b) => DROPPED_FIRST.indexOf(a.obstacle) - DROPPED_FIRST.indexOf(b.obstacle),
    )) {
      const fewer = kept.filter((other) => other !== need);
      if (!isPossible(fewer)) kept = fewer;
    }
    const reason = `there is no cycle in which ${listed(kept.map(({ phrase }) => phrase))}`;
    return { edge, obstacles: [...new Set(kept.map(({ obstacle }) => obstacle))], reason };
  }

  /** The first need of each edge is that of loading. */
  #needsOfStart({ module, port }: RtlPort): [Falsity['edge'], Need[]][] {
    const context = this.#context;
    const { rtl, domain, table } = context;
    const register = rtl.modules[module];
    if (!domain.has(register)) return [['both', []]];
    const { name, nets } = register.outputs[port];
    if (table.state.includes(register))
      return ([1, 0] as const).map((value) => {
        const rows =
          table.allowing([[nets[0], value]]) & (table.initial | table.after(table.breaking([[nets[0], value]])));
        const phrase = `${name} has just ${value === 1 ? 'risen' : 'fallen'}`;
        return [value === 1 ? 'rise' : 'fall', [{ obstacle: 'not-launched', phrase, rows }]];
      });
    const [loaded, changed] = [loading(context, register), this.#changes.get(register) ?? table.all].map((rows) =>
      launching(context, register, rows),
    );
    const needs: Need[] = [
      { obstacle: 'not-launched', phrase: `${name} has just loaded`, rows: loaded },
      { obstacle: 'uncontrollable', phrase: `${name} has just loaded a different value`, rows: changed },
    ];
    return [['both', needs]];
  }

  #needsOfStep({ module, input, output }: RtlStep): Need[] {
    const { rtl, table } = this.#context;
    const { kind, name, inputs, outputs } = rtl.modules[module];
    const { name: port, nets, when } = inputs[input];
    if (when.length > 0)
      return [{ obstacle: 'not-selected', phrase: `${name} selects input ${port}`, condition: when }];
    if (kind !== 'controller') return [];
    const rows = remembered(this.#spreads, input, () => table.spread(nets, 'alone'))(outputs[output].nets[0]);
    return [{ obstacle: 'not-sensitized', phrase: `${port} can switch ${outputs[output].name}`, rows }];
  }

  #needsOfEnd({ module, port }: RtlPort): Need[] {
    const register = this.#context.rtl.modules[module];
    const { name, inputs } = register;
    return [
      { obstacle: 'not-captured', phrase: `${name} loads`, condition: inputs[port].when },
      {
        obstacle: 'unobservable',
        phrase: `the next value of ${name} can reach an output`,
        rows: this.#needs.get(register),
      },
    ];
  }
}
