import { OPEN, pinsOf, type Circuit, type Instance } from '@core/design';
import { portNets, Wiring } from '@core/design/internal';
import type { TestSet } from '@core/patterns';
import { nanoseconds, ratedPeriod, ratedTiming, slowCycle, type CycleTiming, type Periods } from '../periods.js';
import type { RunProtocol } from '../protocol.js';
import { findModeClocks, type ModeClock } from './sdc-clocks.js';
import { SdcNames } from './sdc-names.js';

/** While the chains shift, in the capture cycles of the tests, and with the test logic off. */
export type SdcMode = 'shift' | 'capture' | 'functional';

export interface SdcOptions {
  /** Capture cycles run at the rated periods if any is given here. */
  readonly periods?: Periods;
  /** They do so too if these have fast cycles. If one is launched by a shift, the scan path is timed at speed. */
  readonly tests?: TestSet;
}

const PURPOSES: Readonly<Record<SdcMode, string>> = {
  shift: 'while the chains shift. Only the scan path is timed.',
  capture: 'in the capture cycles of the tests, with the waveforms of the tester.',
  functional: 'with the test logic off. Add the delays of your ports, your clock groups and your exceptions.',
};

function launchesByShifting({ inputs, tests }: TestSet, { scanEnables }: RunProtocol): boolean {
  const enables = Array.from(scanEnables, ([pin, level]) => [inputs.indexOf(pin), String(level)] as const);
  const shifts = (values: string): boolean => enables.every(([column, level]) => values[column] === level);
  return tests.some((test) => test.some((cycle, index) => test.at(index + 1)?.fast && shifts(cycle.inputs)));
}

/** The ports that are clocks. An implicit one is among them where the design has a gate that reads it. */
function clockPorts({ design }: Circuit, { clocks, jtag }: RunProtocol): string[] {
  const behindPort = jtag?.boundary.flatMap((cell) => (cell.function === 'clock' ? cell.pin : [])) ?? [];
  return [design.scan?.clock?.implied ?? [], clocks, behindPort].flat();
}

/** A scan clock and the design's own clocks never run in the same mode. */
function stoppedClocks(circuit: Circuit, protocol: RunProtocol, mode: SdcMode): (readonly [string, 0])[] {
  if (circuit.scanClock === undefined) return [];
  const own = circuit.netlist.names[circuit.scanClock];
  return clockPorts(circuit, protocol).flatMap((pin) => ((pin === own) === (mode === 'shift') ? [] : [[pin, 0]]));
}

function heldPins({ design }: Circuit, protocol: RunProtocol, mode: SdcMode, tests?: TestSet): Map<string, 0 | 1> {
  const { testMode, shift, scanEnables, clocks, supplies, chains, jtag, codec } = protocol;
  // The port's own flip-flops decide the mode, and its pins work in all of them.
  if (jtag) return new Map();
  const idle = Array.from(scanEnables, ([pin, level]) => [pin, level === 1 ? 0 : 1] as const);
  if (mode === 'shift')
    return new Map(
      [...testMode, ...shift].filter(([pin]) => !clocks.includes(pin) && !supplies.has(pin) && pin !== codec?.enable),
    );
  if (mode === 'capture')
    return new Map([
      ...(tests && launchesByShifting(tests, protocol) ? [] : idle),
      ...testMode,
      ...(codec ? [[codec.enable, 0] as const] : []),
    ]);
  const added = design.ports.filter(({ name, direction, added: why }) => {
    return (
      why === 'dft' && direction === 'input' && !clocks.includes(name) && !chains.some(({ input }) => input === name)
    );
  });
  const off = [...added.map(({ name }) => name), ...(design.testModePin === undefined ? [] : [design.testModePin])];
  return new Map([...(design.scan?.isQualified ? [] : idle), ...off.map((pin) => [pin, 0] as const)]);
}

/** The data pins that a mode shuts off inside a scan cell, which not every library tells an analyzer. */
function idlePins(wiring: Wiring, mode: SdcMode): [Instance, string][] {
  const hasLockUps = wiring.design.instances.some(({ added, cell }) => added && cell.storage?.kind === 'latch');
  const used =
    mode === 'shift' || !hasLockUps
      ? undefined
      : wiring.coneOf(
          wiring.design.instances.flatMap((each) =>
            each.cell.storage?.kind === 'flip-flop' ? wiring.netsOf(each, each.cell.storage.next) : [],
          ),
        );
  return wiring.design.instances.flatMap((instance) => {
    const { storage, scan } = instance.cell;
    if (!storage) return [];
    const pins = [...new Set(pinsOf(storage.next))];
    const isIdleLockUp =
      storage.kind === 'latch' && instance.added && used && !instance.outputs.some((net) => used.has(net));
    if (isIdleLockUp) return pins.map((pin): [Instance, string] => [instance, pin]);
    if (!scan || wiring.evaluate(instance, { op: 'pin', name: scan.enable }) === 'X') return [];
    const shifts = wiring.decidingPin(instance, storage.next)?.pin === scan.input;
    return pins
      .filter((pin) => pin !== scan.enable && (pin === scan.input) !== shifts)
      .map((pin): [Instance, string] => [instance, pin]);
  });
}

class SdcWriter {
  readonly #circuit: Circuit;
  readonly #protocol: RunProtocol;
  readonly #mode: SdcMode;
  readonly #periods: Periods;
  readonly #wiring: Wiring;
  readonly #names: SdcNames;
  readonly #ports: ReadonlyMap<string, number>;
  readonly #clocks: readonly ModeClock[];
  readonly #hasFastCycles: boolean;

  constructor(circuit: Circuit, protocol: RunProtocol, mode: SdcMode, { periods = {}, tests }: SdcOptions) {
    const { design } = circuit;
    [this.#circuit, this.#protocol, this.#mode, this.#periods] = [circuit, protocol, mode, periods];
    this.#wiring = new Wiring(
      design,
      [...heldPins(circuit, protocol, mode, tests), ...stoppedClocks(circuit, protocol, mode)],
      protocol.jtag?.states[mode],
    );
    this.#names = new SdcNames(this.#wiring, design);
    this.#ports = portNets(design);
    this.#hasFastCycles = tests?.tests.some((test) => test.some(({ fast }) => fast)) ?? false;
    this.#clocks =
      design.implicitClock === undefined
        ? findModeClocks(
            this.#wiring,
            this.#netsOf(clockPorts(circuit, protocol)).filter((net) => !this.#wiring.held.has(net)),
          )
        : [{ name: design.implicitClock, net: OPEN }];
  }

  write(): string {
    const held = [...this.#wiring.held].filter(([net]) => net !== OPEN);
    const idle = this.#names.pins(idlePins(this.#wiring, this.#mode));
    const blocks = [
      [
        `# Written by Tauforge: the timing of design.v ${PURPOSES[this.#mode]}`,
        '# Times are in nanoseconds.',
        'set_units -time ns',
      ],
      this.#clocks.map((clock) => this.#define(clock)),
      this.#groups(),
      held.map(([net, value]) => `set_case_analysis ${value} ${this.#names.ports([net])}`),
      this.#portStates(),
      this.#portDelays(),
      idle === undefined ? [] : [`set_false_path -to ${idle}`],
    ];
    return blocks.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
  }

  #portStates(): string[] {
    const states = this.#protocol.jtag?.states[this.#mode];
    const nets = this.#circuit.design.instances.flatMap(({ name, outputs }) => (states?.has(name) ? outputs : []));
    return nets.flatMap((net) =>
      net === OPEN ? [] : `set_case_analysis ${this.#wiring.valueOf(net)} ${this.#names.source(net)}`,
    );
  }

  #netsOf(pins: Iterable<string>): number[] {
    return [...pins].flatMap((pin) => this.#ports.get(pin) ?? []);
  }

  #cycleOf(clock: ModeClock): CycleTiming {
    const { net, master } = clock;
    if (master) return this.#cycleOf(master);
    const { slow = 100, fast, clocks } = this.#periods;
    const period = ratedPeriod(this.#periods, net === OPEN ? undefined : this.#circuit.design.nets[net]);
    if (this.#isTck(clock)) return slowCycle(slow);
    if (this.#mode === 'functional') return { strobe: period, rise: period, fall: 1.5 * period, period };
    const isRated = this.#mode === 'capture' && (this.#hasFastCycles || fast !== undefined || !!clocks?.size);
    return isRated ? ratedTiming(slow, period).fast : slowCycle(slow);
  }

  /** A flip-flop can at most halve its clock, so that ratio is safe for any divider. */
  #define(clock: ModeClock): string {
    const { name, net, master } = clock;
    const source = net === OPEN ? this.#names.implicitClock() : this.#names.source(net);
    if (master) {
      const from = `-source ${this.#names.source(master.net)} -master_clock ${master.name}`;
      return `create_generated_clock -name ${name} -add ${from} -divide_by 2 ${source}`;
    }
    const { rise, fall, period } = this.#cycleOf(clock);
    return `create_clock -name ${name} -period ${nanoseconds(period)} -waveform {0 ${nanoseconds(fall - rise)}} ${source}`;
  }

  #isTck({ net }: ModeClock): boolean {
    return this.#circuit.design.nets[net] === this.#protocol.jtag?.pins.tck;
  }

  /** No delay test pulses clocks of different periods together, and a JTAG port samples a working design at any time. */
  #groups(): string[] {
    const tck = this.#clocks.find((clock) => this.#isTck(clock));
    if (tck) return this.#clocks.length > 1 ? [`set_clock_groups -asynchronous -group {${tck.name}}`] : [];
    const periods = new Set(this.#clocks.map((clock) => this.#cycleOf(clock).period));
    if (this.#mode !== 'capture' || periods.size < 2) return [];
    const groups = Array.from(periods, (period) =>
      this.#clocks.filter((clock) => this.#cycleOf(clock).period === period),
    );
    return [
      `set_clock_groups -asynchronous ${groups.map((group) => `-group {${group.map(({ name }) => name).join(' ')}}`).join(' ')}`,
    ];
  }

  #timedPorts(clock: ModeClock): { inputs: number[]; outputs: number[] } {
    const { chains, supplies, jtag, codec } = this.#protocol;
    const [scanIns, scanOuts] = (['input', 'output'] as const).map((end) =>
      this.#netsOf(chains.map((chain) => chain[end])),
    );
    if (jtag && this.#isTck(clock)) return { inputs: this.#netsOf([jtag.pins.tms, jtag.pins.tdi]), outputs: scanOuts };
    if (jtag && this.#mode !== 'functional') return { inputs: [], outputs: [] };
    if (this.#mode === 'shift')
      return { inputs: [...scanIns, ...this.#netsOf(codec ? [codec.enable] : [])], outputs: scanOuts };
    const { ports } = this.#circuit.design;
    // A delay test compares the scan outputs at speed, like any other.
    const isTimed = this.#mode === 'capture' && this.#hasFastCycles;
    const own = ports.flatMap(({ added, nets }) =>
      added && !isTimed ? nets.filter((net) => scanOuts.includes(net)) : [],
    );
    const skipped = new Set([
      ...own,
      ...this.#netsOf([...supplies.keys(), ...Object.values<string>({ ...jtag?.pins })]),
      ...this.#wiring.held.keys(),
      ...this.#clocks.map(({ net }) => net),
    ]);
    const [inputs, outputs] = ['output', 'input'].map((other) =>
      ports.flatMap(({ direction, nets }) => (direction === other ? [] : nets.filter((net) => !skipped.has(net)))),
    );
    return { inputs, outputs };
  }

  /** The tester changes the inputs when a cycle begins, and compares the outputs at its strobe. */
  #portDelays(): string[] {
    const outer = this.#clocks.filter(({ net }) => net === OPEN || this.#wiring.connections.isInput(net));
    return outer.flatMap((clock) => {
      const [{ strobe, rise, period }, { inputs, outputs }] = [this.#cycleOf(clock), this.#timedPorts(clock)];
      const delay = (side: string, time: number, nets: readonly number[]): string[] =>
        nets.length > 0
          ? [`set_${side}_delay ${nanoseconds(time)} -clock ${clock.name} -add_delay ${this.#names.ports(nets)}`]
          : [];
      return [...delay('input', period - rise, inputs), ...delay('output', rise - strobe, outputs)];
    });
  }
}

/** The timing constraints of a scan design in one mode, for layout and sign-off. */
export function writeSdc(circuit: Circuit, protocol: RunProtocol, mode: SdcMode, options: SdcOptions = {}): string {
  return new SdcWriter(circuit, protocol, mode, options).write();
}
