import { POWER_PINS, type ChipCell } from '../chips/cells.js';
import type { Delays } from './delays.js';
import { netsIn, wire, type CellInstance, type Element, type FlatDesign, type Register } from './flat-design.js';
import { lineFinder } from './lines.js';
import { loopElements } from './loops.js';
import { damperModule, splitModule } from './models.js';
import type { Verdict } from './run-files.js';

export interface PlacedFault {
  readonly verdict: Verdict;
  /** The value of `judge.site` that turns its line over to `judge.value`. */
  readonly site: number;
}

export interface Instrumented {
  /** The design and its cells. */
  readonly text: string;
  /** Those of the faults whose lines design.v has. */
  readonly faults: readonly PlacedFault[];
}

/** The wire with what the chip's strong drivers put on a net. */
export const drivenByChip = (net: string): string => wire(`${net}:driven`);
/** The wire with what the tester sees of a bidirectional pin. */
export const seenByTester = (port: string): string => wire(`${port}:seen`);

class Instrumenter {
  readonly sites = new Map<string, number>();
  readonly #lines: string[] = [];
  readonly #cells = new Set<ChipCell>();
  readonly #looping: Set<Element>;
  readonly #bidirectionals: Set<string>;
  #wires = 0;
  #storedBits = 0;

  constructor(
    readonly design: FlatDesign,
    readonly wanted: ReadonlySet<string>,
    readonly delays: Delays,
    readonly tracksLine: boolean,
  ) {
    this.#looping = loopElements(design);
    this.#bidirectionals = new Set(design.ports.flatMap(({ direction, bits }) => (direction === 'inout' ? bits : [])));
  }

  write(): string {
    const { name, ports, elements } = this.design;
    for (const element of elements) this.#element(element);
    for (const { direction, bits } of ports) {
      for (const bit of bits) {
        if (direction === 'input') this.#assign(drivenByChip(bit), bit, this.delays.input(bit));
        else this.#assign(direction === 'output' ? bit : seenByTester(bit), this.#site(`${bit}->(output)`, wire(bit)));
      }
    }
    const named = (): Set<string> => new Set(netsIn(this.#lines.join('\n')));
    for (const net of new Set([...named()].map((each) => each.replace(/:\w+$/, '')))) if (net) this.#net(net);
    const header = ports.map((port) => `${port.direction} ${port.range}${port.name}`).join(', ');
    const body = [...Array.from(named(), (net) => `wire ${wire(net)};`), ...this.#lines];
    const models = [damperModule('judge.powering'), ...Array.from(this.#cells, splitModule)];
    return [...models, `module ${name} (${header});\n  ${body.join('\n  ')}\nendmodule`].join('\n');
  }

  #assign(target: string, value: string, delay = ''): string {
    this.#lines.push(`assign ${delay}${target} = ${value};`);
    return target;
  }

  #fresh(): string {
    return wire(`:${this.#wires++}`);
  }

  /** What the readers of a line see. */
  #site(line: string, good: string): string {
    if (!this.wanted.has(line) || this.sites.has(line)) return good;
    const site = this.sites.size;
    this.sites.set(line, site);
    if (this.tracksLine) {
      const source = this.#assign(this.#fresh(), good);
      this.#lines.push(
        `always begin wait (judge.site == ${site}) judge.line = ${source}; @(${source} or judge.site); end`,
      );
    }
    return this.#assign(this.#fresh(), `judge.site == ${site} ? judge.value : ${good}`);
  }

  /** Where all of a net's drivers meet. */
  #meeting(net: string): string {
    return this.#bidirectionals.has(net) ? net : wire(`${net}:met`);
  }

  #net(net: string): void {
    const met = this.#assign(this.#meeting(net), drivenByChip(net));
    this.#assign(wire(net), this.#site(net, met), this.#bidirectionals.has(net) ? this.delays.input(net) : '');
  }

  #drive(element: Element, net: string, value: string, delay: string, line = ''): void {
    const shown = this.#site(line, delay ? this.#assign(this.#fresh(), value, delay) : value);
    const damped = this.#looping.has(element) && this.#fresh();
    if (damped) this.#lines.push(`judge_damper damper${this.#wires} (${damped}, ${shown});`);
    this.#assign(drivenByChip(net), damped || shown);
  }

  #driveWeakly(net: string, value: string, line: string): void {
    this.#assign(`(weak0, weak1) ${this.#meeting(net)}`, this.#site(line, value));
    const site = this.sites.get(line);
    if (site !== undefined && !this.tracksLine)
      this.#assign(drivenByChip(net), `judge.site == ${site} ? judge.value : 1'bz`);
  }

  #element(element: Element): void {
    if (element.kind === 'cell') return this.#cell(element);
    if (element.kind === 'assignment')
      return this.#drive(element, element.output, element.value, element.isInstant ? '' : this.delays.gate());
    if (element.kind !== 'primitive') return this.#register(element);
    const { type, output, inputs } = element;
    const terminals = inputs.map((input, at) => {
      const repeat = inputs.slice(0, at + 1).filter((other) => other === input).length;
      return this.#site(`${netsIn(input).join()}->${output}${repeat > 1 ? `@${repeat}` : ''}`, input);
    });
    const result = this.#fresh();
    this.#lines.push(`${type} (${[result, ...terminals].join(', ')});`);
    this.#drive(element, output, result, this.delays.gate());
  }

  #register(register: Register): void {
    const { kind, output, clock, next, clear, preset } = register;
    const [net = ''] = netsIn(clock);
    const pin = this.#site(`${net}->${output}/${kind === 'latch' ? 'E' : 'C'}`, wire(net));
    const state = this.#fresh();
    const terminals = [state, clock.replace(wire(net), () => pin), next, clear, preset].join(', ');
    this.#lines.push(
      `judge_${kind.replace('-', '_')} #(${this.#storedBits}) stored${this.#storedBits++} (${terminals});`,
    );
    this.#drive(register, output, state, this.delays.storage());
  }

  #cell(instance: CellInstance): void {
    const { cell, name, pins } = instance;
    this.#cells.add(cell);
    const both = cell.bidirectional ? [cell.bidirectional] : [];
    const lineOf = (pin: string, direction: string): string =>
      `${name}/${pin}${both.includes(pin) ? `(${direction})` : ''}`;
    const powered = Array.from(POWER_PINS, ([pin, level]) =>
      pins.has(pin) ? `${pins.get(pin) ?? ''} === 1'b${level}` : '1',
    );
    const inputs = [...cell.inputs, ...both].map((pin) => this.#site(lineOf(pin, 'in'), pins.get(pin) ?? "1'bz"));
    const outputs = [...cell.outputs, ...both].map((pin) => {
      const result = this.#fresh();
      const value = powered.every((test) => test === '1') ? result : `(${powered.join(' && ')} ? ${result} : 1'bx)`;
      const net = netsIn(pins.get(pin) ?? '').at(0) ?? `${name}/${pin}/open`;
      const stores = cell.kind === 'flip-flop' || cell.kind === 'latch';
      if (cell.kind === 'weak') this.#driveWeakly(net, value, lineOf(pin, 'out'));
      else this.#drive(instance, net, value, stores ? this.delays.storage() : this.delays.gate(), lineOf(pin, 'out'));
      return result;
    });
    this.#lines.push(`${cell.name}$model #(${this.#storedBits}) \\${name} (${[...inputs, ...outputs].join(', ')});`);
    if (cell.kind !== 'logic') this.#storedBits += 2;
  }
}

/** The design on our own models, with delays, and with a multiplexer on the line of each fault. */
export function instrument(design: FlatDesign, verdicts: readonly Verdict[], delays: Delays): Instrumented {
  const lines = verdicts.map(lineFinder(design));
  const isTransition = verdicts.some(({ fault }) => !fault.startsWith('sa'));
  const instrumenter = new Instrumenter(design, new Set(lines.filter(Boolean)), delays, isTransition);
  const text = instrumenter.write();
  const faults = verdicts.flatMap((verdict, index) => {
    const site = instrumenter.sites.get(lines[index]);
    return site === undefined ? [] : [{ verdict, site }];
  });
  return { text, faults };
}
