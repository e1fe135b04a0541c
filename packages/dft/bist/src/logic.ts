// What the design's own logic gets: the start pin, a way to open its clock gates, test points, blocks and a chain.
import { DesignEditor, lowerDesign, mapToLibrary, openClockGates, type Design } from '@core/design';
import { dataPinOf, freePrefix, pinError, SharedPorts, TestModePin } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { withDesign, type TestModel } from '@dft/model';
import { addScanChains } from '@dft/scan';
import type { ScannedLogic } from './hardware/insert.js';
import { chooseOneClock, withOneClock } from './hardware/one-clock.js';
import { DEFAULT_PINS, type SelfTestOptions } from './options.js';

/** The logic before its chain. Its model has the start pin held at 1. */
export interface StartedLogic extends ScannedLogic {
  /** The other inputs that have one level throughout, such as resets, by name. */
  readonly held: ReadonlyMap<string, 0 | 1>;
  /** The design with a chain and nothing else, against which the added area is measured. */
  readonly scanned: Design;
}

function withChain(model: TestModel, options: SelfTestOptions): TestModel {
  const { enable, input, output, testMode, exclude, placement, onWarning } = options;
  const chained = addScanChains(model, {
    enable,
    input,
    output,
    testMode,
    exclude,
    placement,
    onWarning,
    mixClocks: true,
  });
  const { protocol, stranded } = chained.access.trace;
  if (protocol.chains.length === 1 && stranded.length === 0) return chained;
  const message = `${model.circuit.design.name} has no working chain for a self-test to fill`;
  throw new InputError({ code: 'cannot-scan', message, remedy: 'Pass --fix, or follow the remedies of the warnings.' });
}

/** Adds the start pin. One that the design uses starts the test only in test mode. */
export function withStart(model: TestModel, options: SelfTestOptions): StartedLogic {
  const { circuit } = model;
  const { start = DEFAULT_PINS.start, done = DEFAULT_PINS.done, pass = DEFAULT_PINS.pass } = options.pins ?? {};
  // A trial chain tells how the resets are held off, and shows a bad option before the long work.
  const trial = withChain(model, { ...options, onWarning: undefined });
  const { protocol, enables } = trial.access.trace;
  const scanEnables = Array.from(enables.keys(), (net) => trial.circuit.netlist.names[net]);
  const editor = new DesignEditor(circuit.design, model.library);
  const [ports, prefix] = [new SharedPorts(editor, circuit.design), freePrefix(circuit.design, 'bist')];
  const mode = new TestModePin(circuit, editor, ports, options.testMode);
  const names = [start, done, pass, mode.name, ...scanEnables, protocol.chains[0].input, protocol.chains[0].output];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice !== undefined) throw pinError(`${quote(twice)} is named for two test pins`, 'Give each its own pin.');
  for (const [name, option] of [
    [done, '--bist-done'],
    [pass, '--bist-pass'],
  ])
    ports.find(name, 'output', option);

  const port = ports.find(start, 'input', '--bist-start');
  if (protocol.shift.has(start) || model.constraints.has(start) || model.supplies.has(start))
    throw pinError(
      `${quote(start)} cannot start the self-test: it is a clock, a reset or a held pin`,
      'Name another with --bist-start.',
    );
  if (port !== undefined && ports.isDriven(port)) ports.release(port, mode.net);
  if (trial.circuit.design.testModePin !== undefined) mode.hold();
  const pin = port === undefined ? editor.addPort(start) : ports.read(port);
  const isQualified = port !== undefined && (mode.isUsed || options.testMode !== undefined || ports.isRead(port));
  const runs = isQualified ? editor.gate(`${prefix}on`, GateType.And, [mode.net, pin]) : pin;
  const opener = circuit.openLatches.length > 0 ? editor.addPort(`${prefix}gates_open`) : undefined;
  if (opener !== undefined) openClockGates(circuit, editor, opener);

  const design = mode.declare(editor.design);
  const constraints = new Map([...(design.testMode?.constraints ?? []), [start, 1] as const]);
  const testMode = { ...design.testMode, constraints };
  const started = withDesign(model, lowerDesign(mapToLibrary({ ...design, testMode }, model.library)));
  const { netlist } = started.circuit;
  const isOwn = (name: string): boolean =>
    netlist.inputs.includes(netlist.find(name) ?? -1) && !model.clocks.includes(name);
  const held = Array.from(protocol.shift, ([name, level]) => [name, scanEnables.includes(name) ? 0 : level] as const);
  return {
    model: started,
    pins: { start, done, pass },
    prefix,
    oneClock: chooseOneClock(started),
    isBehindPort: options.jtag !== undefined,
    start: editor.nameOf(runs),
    opener: opener === undefined ? undefined : editor.nameOf(opener),
    scanned: trial.circuit.design,
    held: new Map(held.filter(([name]) => isOwn(name))),
  };
}

/** Makes a flip-flop capture a constant in the self-test. Its chain still loads it. */
function block(editor: DesignEditor, hint: string, index: number, start: number): void {
  const data = dataPinOf(editor.instances[index].cell);
  if (!data) return;
  editor.interceptData(index, data.pin, (net) => editor.override(hint, net, start, 0));
  for (const [pin, level] of data.forced)
    editor.reconnect(index, pin, (net) => editor.override(hint, net, start, level));
}

/** The logic with its chain. The `blocked` flip-flops, by their instances, would capture unknown values. */
export function scanLogic(logic: StartedLogic, blocked: ReadonlySet<number>, options: SelfTestOptions): ScannedLogic {
  const { model, prefix } = logic;
  const { design } = model.circuit;
  const editor = new DesignEditor(design, model.library);
  const start = design.nets.indexOf(logic.start);
  for (const index of blocked) block(editor, `${prefix}block`, index, start);
  // The chain comes first, since it also has to work with the clocks apart.
  const chained = withChain(blocked.size > 0 ? withDesign(model, editor.design) : model, options);
  return withOneClock({ ...logic, model: chained });
}
