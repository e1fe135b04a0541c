// The source is the reference for design.v, so it has to mean one thing in every simulator. Hence no register samples what
// changes with its own clock, clocks and resets have pins of their own, and one input can make each register known.
import type { Random } from '@core/execution';
import { BLACK_BOX } from './cells.js';
import type { ChipBody } from './chip.js';
import type { Feature } from './features.js';
import type { Direction } from './sketch.js';

const DATA_PINS = ['a', 'b', 's[0]', 's[1]'];

interface Register {
  readonly name: string;
  clock: string;
  edge: 'posedge' | 'negedge';
  /** The nets that its logic may read, if not all. */
  reads?: readonly string[];
  /** Active low. */
  reset?: string;
  /** Active high. */
  set?: string;
}

class RtlWriter {
  readonly #ports = new Map<string, string>([
    ['clk', 'input'],
    ['a', 'input'],
    ['b', 'input'],
    ['s', 'input [1:0]'],
  ]);
  readonly #constraints = new Map<string, 0 | 1>();
  readonly #modules: string[] = [];
  readonly #declarations: string[] = [];
  readonly #lines: string[] = [];
  readonly #nets = [...DATA_PINS];
  readonly #registers: Register[];

  constructor(
    readonly random: Random,
    readonly has: ReadonlySet<Feature>,
  ) {
    this.#registers = Array.from({ length: 2 + random.below(2) }, (_, at) => ({
      name: `r${at}`,
      clock: 'clk',
      edge: 'posedge',
    }));
    for (const { name } of this.#registers) this.#nets.push(this.#declare('reg', name));
  }

  write(): ChipBody {
    const { has } = this;
    const supplies = new Map<string, 0 | 1>(has.has('supplies') ? [[this.#port('rail_a'), 1]] : []);
    this.#planClocks();
    this.#planResets();
    this.#addLatches();
    if (has.has('submodule')) this.#addSubmodule();
    for (const register of this.#registers) this.#addRegister(register);
    this.#addFloatingNets();
    if (has.has('clock-as-data')) this.#show('strobe', `clk ${this.random.pick(['&', '|', '^'])} ${this.#logic(1)}`);
    const state = this.#nets.slice(DATA_PINS.length).join(' ^ ');
    this.#show('y', has.has('supplies') ? `rail_a & (${state})` : state);
    this.#show('w', this.#logic(2));
    const header = Array.from(this.#ports, ([name, direction]) => `${direction} ${name}`).join(', ');
    const top = `module chip (${header});\n  ${[...this.#declarations, ...this.#lines].join('\n  ')}\nendmodule\n`;
    const clocks = ['clk', 'clk2'].filter((pin) => this.#ports.has(pin));
    return {
      source: [...this.#modules, top].join('\n'),
      options: { constraints: this.#constraints, clocks, supplies },
      supplies,
      priority: this.#registers.some(({ reset, set }) => reset === 'rn' && set)
        ? { reset: 'rn', set: 'set' }
        : undefined,
    };
  }

  #port(name: string, direction: Direction = 'input'): string {
    this.#ports.set(name, direction);
    return name;
  }

  #testMode(name: string): string {
    this.#constraints.set(name, 1);
    return this.#port(name);
  }

  #declare(type: 'reg' | 'wire', name: string): string {
    this.#declarations.push(`${type} ${name};`);
    return name;
  }

  #wire(name: string, value: string): string {
    this.#lines.push(`assign ${this.#declare('wire', name)} = ${value};`);
    return name;
  }

  #show(name: string, value: string): void {
    this.#lines.push(`assign ${this.#port(name, 'output')} = ${value};`);
  }

  #logic(depth: number, nets: readonly string[] = this.#nets): string {
    const { random } = this;
    if (depth === 0) return `${random.pick(['', '', '~'])}${random.pick(nets)}`;
    const [left, right] = [this.#logic(depth - 1, nets), this.#logic(0, nets)];
    return random.below(5)
      ? `(${left} ${random.pick(['&', '|', '^'])} ${right})`
      : `(${random.pick(DATA_PINS)} ? ${left} : ${right})`;
  }

  #next(nets?: readonly string[]): string {
    return `${this.random.pick(DATA_PINS)} ${this.random.pick(['&', '|'])} ${this.#logic(1, nets)}`;
  }

  #planClocks(): void {
    const { has, random } = this;
    const other = (): Register => random.pick(this.#registers.slice(1));
    if (has.has('two-clocks')) other().clock = this.#port('clk2');
    if (has.has('and-gated-clock')) {
      const register = other();
      register.clock = this.#wire('gated', `${register.clock} & ${this.#port('en')}`);
    }
    if (has.has('falling-edge')) other().edge = 'negedge';
    for (const feature of ['divided-clock', 'bypassed-clock'] as const) {
      if (!has.has(feature)) continue;
      const name = feature.split('-')[0];
      const half = this.#declare('reg', `${name}_half`);
      this.#lines.push(`always @(posedge clk) ${half} <= a & ~${half};`);
      const clock = name === 'divided' ? half : this.#wire('chosen', `${this.#testMode('tm')} ? clk : ${half}`);
      this.#nets.push(this.#declare('reg', name));
      this.#addRegister({ name, clock, edge: 'posedge', reads: [...DATA_PINS, name] });
    }
  }

  #planResets(): void {
    const { has, random } = this;
    const free = (from: number): Register | undefined =>
      random.shuffle(this.#registers.slice(from)).find(({ reset, set }) => !reset && !set);
    const give = (feature: Feature, from: number, controls: () => Pick<Register, 'reset' | 'set'>): void => {
      if (!has.has(feature)) return;
      let register = free(from);
      if (!register) {
        register = { name: `r${this.#registers.length}`, clock: 'clk', edge: 'posedge' };
        this.#registers.push(register);
        this.#nets.push(this.#declare('reg', register.name));
      }
      Object.assign(register, controls());
    };
    give('internal-reset', 1, () => ({ reset: 'r0' }));
    give('bypassed-reset', 1, () => ({ reset: this.#wire('guarded', `r0 | ${this.#testMode('tr')}`) }));
    give('decoded-reset', 0, () => ({ reset: this.#wire('decoded', `${this.#port('sel')} | ~${this.#port('clr')}`) }));
    give('set-and-reset', 0, () => ({ reset: this.#port('rn'), set: this.#port('set') }));
    give('reset', 0, () => ({ reset: this.#port('rn') }));
    give('set', 0, () => ({ set: this.#port('set') }));
  }

  #addRegister({ name, clock, edge, reads, reset, set }: Register): void {
    const events = [`${edge} ${clock}`, reset && `negedge ${reset}`, set && `posedge ${set}`].filter(Boolean);
    const arms = [reset && `if (!${reset}) ${name} <= 1'b0; else `, set && `if (${set}) ${name} <= 1'b1; else `];
    const enable = this.random.below(5) ? '' : `if (${this.random.pick(DATA_PINS)}) `;
    this.#lines.push(`always @(${events.join(' or ')}) ${arms.join('')}${enable}${name} <= ${this.#next(reads)};`);
  }

  #addLatches(): void {
    const enables = [
      ['latch-high', 'high', (): string => 'clk'],
      ['latch-low', 'low', (): string => '!clk'],
      ['gated-latch', 'word', (): string => this.#wire('write', `clk & ${this.#port('we')}`)],
    ] as const;
    for (const [feature, name, enable] of enables) {
      if (!this.has.has(feature)) continue;
      const open = enable();
      this.#lines.push(`always @* if (${open}) ${name} <= ${this.#next()};`);
      this.#nets.push(this.#declare('reg', name));
    }
  }

  #addSubmodule(): void {
    const body = `always @(posedge ck) q <= ${this.random.pick(['d & e', 'e | (d ^ q)', 'e ? d : q'])};`;
    this.#modules.push(`module part (input ck, input d, input e, output reg q);\n  ${body}\nendmodule\n`);
    this.#lines.push(`part sub (.ck(clk), .d(${this.#logic(1)}), .e(${this.random.pick(DATA_PINS)}), .q(inner));`);
    this.#nets.push(this.#declare('wire', 'inner'));
  }

  /** Synthesis may change how far an x spreads, so what can be unknown goes straight to a register and an output. */
  #addFloatingNets(): void {
    const { has, random } = this;
    const driver = (net: string, enable = this.#logic(0)): number =>
      this.#lines.push(`assign ${net} = ${enable} ? ${this.#logic(1)} : 1'bz;`);
    const sample = (net: string): void => {
      this.#lines.push(`always @(posedge clk) ${this.#declare('reg', `${net}_seen`)} <= ${net};`);
      this.#show(`${net}_out`, `${net}_seen ^ b`);
    };
    if (has.has('bidirectional')) {
      driver(this.#port('io', 'inout'));
      sample('io');
    }
    if (has.has('open-drain')) {
      const direction = random.pick(['output', 'inout'] as const);
      this.#lines.push(`assign ${this.#port('drain', direction)} = ${this.#logic(1)} ? 1'bz : 1'b0;`);
      if (direction === 'inout') sample('drain');
    }
    if (has.has('bus')) {
      const [one, other] = [this.#logic(0), this.#logic(1)];
      const style = random.below(3);
      if (style === 0) {
        const arms = `2'd0: chosen_word = ${one}; 2'd2: chosen_word = ${other}; default: chosen_word = 1'bz;`;
        this.#declare('reg', 'chosen_word');
        this.#lines.push(`always @* case (s) ${arms} endcase`);
        this.#show('bus', 'chosen_word');
      } else if (style === 1) this.#show('bus', `s[0] ? ${one} : s[1] ? ${other} : 1'bz`);
      else {
        driver(this.#port('bus', 'output'), 's[0]');
        driver('bus', random.pick(['~s[0]', 's[1]']));
        sample('bus');
      }
    }
    if (has.has('black-box')) {
      this.#modules.push(`${BLACK_BOX}\n`);
      this.#lines.push(
        `macro box (.A(${this.#logic(1)}), .B(${this.#logic(0)}), .Y(${this.#declare('wire', 'boxed')}));`,
      );
      sample('boxed');
    }
  }
}

/** Register-transfer code without library cells. */
export function rtlChip(random: Random, has: ReadonlySet<Feature>): ChipBody {
  return new RtlWriter(random, has).write();
}
