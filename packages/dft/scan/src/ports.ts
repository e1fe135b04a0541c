import type { Circuit, Design, DesignEditor } from '@core/design';
import { pinError, SharedPorts, TestModePin, Wiring } from '@core/design/internal';
import { quote } from '@core/diagnostics';
import { faninCone, GateType } from '@core/netlist';
import type { ScanPortOptions } from './port-options.js';

const OPTIONS = { input: '--scan-in', output: '--scan-out' } as const;
const DEFAULTS = { input: 'scan_in', output: 'scan_out' } as const;

type End = keyof typeof OPTIONS;

/** How many chains the lists of names call for, if there are any. */
export function listedChains({ input, output }: ScanPortOptions): number | undefined {
  const [first, second = first] = [input, output].flatMap((names) => (typeof names === 'object' ? names.length : []));
  if (first === second) return first;
  throw pinError(`there are ${first} scan inputs and ${second} scan outputs`, 'Name one of each for every chain.');
}

function namesOf(
  { ports, nets }: Design,
  end: End,
  given: string | readonly string[],
  count: number,
): readonly string[] {
  const vector = ports.find(({ name, range }) => name === given && range);
  const isBit = ports.some((port) => port.range && port.nets.some((net) => nets[net] === given));
  if (typeof given === 'string' && !vector && !isBit)
    return count > 1 ? Array.from({ length: count }, (_, chain) => `${given}_${chain}`) : [given];
  const names = vector?.nets.toReversed().map((net) => nets[net]) ?? [given].flat();
  if (names.length >= count && (vector ?? names.length === count)) return names.slice(0, count);
  throw pinError(
    `${OPTIONS[end]} names ${names.length === 1 ? 'one pin' : `${names.length} pins`}, but there ${count === 1 ? 'is one chain' : `are ${count} chains`}`,
    'Name one for each chain, with commas between them. With --mix-clocks, one chain can serve several clocks.',
  );
}

/** A repair may have shut off the way from a pin to a reset. */
function reachesReset({ design, testMode }: Circuit, port: number): boolean {
  const held = new Wiring(design, testMode?.constraints);
  const pins = design.instances.flatMap((instance) => {
    const { clear, preset } = instance.cell.storage ?? {};
    return [clear, preset].flatMap((part) => (part ? held.netsOf(instance, part) : []));
  });
  return held.coneOf(pins).has(port);
}

function checkFree(circuit: Circuit, name: string, port: number, option: string): void {
  const { netlist, netOf, clocks, registers, testMode } = circuit;
  const resets = faninCone(
    netlist,
    registers.flatMap(({ low }) => low),
  );
  const why = testMode?.constraints?.has(name)
    ? 'is held in test'
    : clocks.includes(netOf[port])
      ? 'is a clock'
      : resets[netOf[port]] === 1 && reachesReset(circuit, port) && 'sets or resets flip-flops';
  if (why) throw pinError(`${quote(name)} cannot be a scan pin: it ${why}`, `Name another with ${option}.`);
}

/** The net of an input that is to change while the chains shift, unless its name is a new one. Throws an `InputError` if it cannot serve. */
export function findScanInput(circuit: Circuit, ports: SharedPorts, name: string, option: string): number | undefined {
  const port = ports.find(name, 'input', option);
  if (port !== undefined) checkFree(circuit, name, port, option);
  return port;
}

/** The pins of the chains, on new ports or on the design's own. */
export class ScanPorts {
  /** The net that makes the chains shift. */
  readonly enable: number;
  readonly enableName: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly mode: TestModePin;
  /** The design's own ports among all these. */
  readonly shared: string[] = [];
  /** Whether the enable acts only in test mode. */
  readonly isQualified: boolean;
  readonly ports: SharedPorts;
  readonly #driven: [port: number, source: number][] = [];
  readonly #circuit: Circuit;
  readonly #editor: DesignEditor;

  constructor(circuit: Circuit, editor: DesignEditor, chains: number, options: ScanPortOptions) {
    const { design } = circuit;
    this.#circuit = circuit;
    this.#editor = editor;
    this.enableName = options.enable ?? 'scan_enable';
    [this.inputs, this.outputs] = (['input', 'output'] as const).map((end) =>
      namesOf(design, end, options[end] ?? DEFAULTS[end], chains),
    );
    this.ports = new SharedPorts(editor, design);
    this.mode = new TestModePin(circuit, editor, this.ports, options.testMode);
    const names = [this.enableName, ...this.inputs, ...this.outputs];
    const twice = names.find((name, index) => names.indexOf(name) < index || name === this.mode.name);
    if (twice !== undefined) throw pinError(`${quote(twice)} is named for two test pins`, 'Give each its own pin.');
    for (const name of this.inputs) this.#release(findScanInput(circuit, this.ports, name, OPTIONS.input));
    const port = findScanInput(circuit, this.ports, this.enableName, '--scan-enable');
    this.#release(port);
    this.isQualified =
      port !== undefined && (this.mode.isUsed || options.testMode !== undefined || this.ports.isRead(port));
    const pin = this.input(this.enableName);
    // The usual name lets the chains be traced in a netlist that has lost their declaration.
    const hint = editor.has('scan_enable') ? 'test_se' : 'scan_enable';
    this.enable = this.isQualified ? editor.gate(hint, GateType.And, [this.mode.net, pin]) : pin;
  }

  input(name: string): number {
    const port = this.ports.find(name, 'input', OPTIONS.input);
    if (port === undefined) return this.#editor.addPort(name);
    this.shared.push(name);
    return this.ports.read(port);
  }

  /** An output with a function keeps it, except while the chains shift. */
  output(name: string, source: number): void {
    const port = this.ports.find(name, 'output', OPTIONS.output);
    if (port === undefined) return void this.#editor.addPort(name, source);
    const { netlist, netOf } = this.#circuit;
    if (netlist.types[netOf[port]] === GateType.Input) checkFree(this.#circuit, name, port, OPTIONS.output);
    this.shared.push(name);
    this.#driven.push([port, source]);
  }

  /** Connects the shared outputs. That renames their old nets, which a chain may still need until it is stitched. */
  finish(): void {
    const renamed = new Map<number, number>();
    for (const [port, source] of this.#driven) {
      const inner = this.ports.drive(port, this.enable, renamed.get(source) ?? source);
      if (inner !== undefined) renamed.set(port, inner);
    }
  }

  #release(port: number | undefined): void {
    if (port !== undefined && this.ports.isDriven(port)) this.ports.release(port, this.mode.net);
  }
}
