// Puts the generator, the signature register and the controller around logic that has its scan chain.
import type { Design } from '@core/design';
import { GateType } from '@core/netlist';
import type { TestModel } from '@dft/model';
import type { SelfTestPins } from '../options.js';
import type { SelfTestPlan } from '../plan.js';
import { addController } from './controller.js';
import { Domains } from './domains.js';
import { isolateInputs } from './inputs.js';
import { addLateEnable } from './late-enable.js';
import { observeOutputs } from './outputs.js';
import { Site } from './site.js';

/** Logic with its test points and its one chain, and with its start pin held at 1. */
export interface ScannedLogic {
  readonly model: TestModel;
  readonly pins: SelfTestPins;
  readonly prefix: string;
  /** The name of the net that is 1 while the test runs. */
  readonly start: string;
  /** If there are clock gates: an input that opens them, and that is no port of the final design. */
  readonly opener?: string;
  /** Set if one clock stands in for the others during the test. */
  readonly oneClock?: { readonly kept: string; readonly replaced: readonly string[] };
  /** The wires that join those clocks for a simulation, by instance, each with the net that it really carries. */
  readonly wires?: ReadonlyMap<number, number>;
  /** Set behind a JTAG port, which itself holds the resets and the like at their levels for shifting. */
  readonly isBehindPort: boolean;
  /** The nets that carry on the user's signals behind a control point. */
  readonly continued?: readonly number[];
}

/** What simulation has found out about the hardware, which is then made again. */
export interface Tuning {
  readonly signature: number;
  /** The names of the output nets that can be unknown. */
  readonly unknownOutputs: ReadonlySet<string>;
  /** Set if the enable of a clock gate can be unknown. */
  readonly keepsGatesOpen: boolean;
}

/** The design, with the names of the nets that a simulation follows. */
export interface Hardware {
  readonly design: Design;
  readonly generator: readonly string[];
  readonly register: readonly string[];
  readonly controller: readonly string[];
  readonly capture: string;
  readonly observed: readonly string[];
  /** The nets that carry on the user's signals behind added gates, by number. */
  readonly continued: readonly number[];
}

/** The inputs that need no gate to keep their levels during the test, by name. */
export function heldByPort({ model, isBehindPort, opener }: ScannedLogic): Map<string, 0 | 1> {
  const { protocol, enables } = model.access.trace;
  const moving = new Set([
    ...model.clocks,
    opener,
    ...Array.from(enables.keys(), (net) => model.circuit.netlist.names[net]),
  ]);
  return new Map(isBehindPort ? [...protocol.shift].filter(([name]) => !moving.has(name)) : []);
}

/** A clock gate is left to its own enable in one capture of eight, where three `stages` are 0. That tests the logic behind it. */
function addOpener({ editor, prefix }: Site, stages: readonly number[], domains: Domains, start: number): number {
  const mostly = domains.toAll(editor.gate(`${prefix}opens`, GateType.Or, stages));
  return editor.gate(`${prefix}opens`, GateType.And, [start, mostly]);
}

function addResultPins({ editor, ports }: Site, start: number, results: [string, string, number][]): void {
  for (const [name, option, source] of results) {
    const port = ports.find(name, 'output', option);
    if (port === undefined) editor.addPort(name, source);
    else ports.drive(port, start, source);
  }
}

/** A flip-flop that drives a shared output may have been renamed with its net. */
function finish({ editor }: Site, { model, opener }: ScannedLogic): Design {
  const { design } = editor;
  const names = new Map(model.circuit.design.instances.map(({ name }, index) => [name, design.instances[index].name]));
  const chains = design.scan?.chains.map((chain) => ({
    ...chain,
    cells: chain.cells.map((name) => names.get(name) ?? name),
  }));
  return {
    ...design,
    ports: design.ports.filter(({ name }) => name !== opener),
    scan: design.scan && chains && { ...design.scan, chains },
  };
}

export function insertSelfTest(logic: ScannedLogic, plan: SelfTestPlan, tuning: Tuning): Hardware {
  const { model, pins, prefix, opener } = logic;
  const { design, netlist } = model.circuit;
  const { protocol, enables } = model.access.trace;
  const [chain] = protocol.chains;
  const site = new Site(model, prefix);
  const { editor, cutter } = site;
  const [domains, start] = [new Domains(model, site), design.nets.indexOf(logic.start)];

  const controller = addController(site, plan, start);
  const shifting = domains.toAll(editor.inverse(controller.capture));
  addLateEnable(model, site, domains, start, editor.inverse(controller.capture));
  const given = new Map(Array.from(enables.keys(), (net) => [netlist.names[net], shifting]));
  const unread = design.ports.some(({ name, added }) => added && name === chain.input) ? [chain.input] : [];
  const held = [...model.clocks, ...model.constraints.keys(), ...model.supplies.keys(), ...heldByPort(logic).keys()];
  const spared = new Set([...held, ...unread, ...(opener === undefined ? [] : [opener])]);
  const { generator } = controller;
  const opening =
    opener === undefined ? [] : [0, generator.length >> 1, generator.length - 1].map((stage) => generator[stage]);
  const stages = generator.filter((net) => !opening.includes(net));
  const isolated = isolateInputs(model, site, domains, {
    start,
    stages,
    given,
    spared,
    sparesResets: logic.isBehindPort,
  });
  const gates = site.pins.get(opener ?? '');
  if (gates !== undefined)
    editor.alias(gates, tuning.keepsGatesOpen ? start : addOpener(site, opening, domains, start));

  const registers = new Map(domains.cells.map((cell) => [cell.instance, cell]));
  const feeds = Array.from({ length: plan.compactor.size }, (): number[] => []);
  cutter.cut(chain, plan.chains.length).segments.forEach(({ feed, tail }, index) => {
    const { cells, taps, stage } = plan.chains[index];
    const tapped = taps.map((tap) => generator[tap]);
    feed(start, site.xor('phase', tapped));
    const last = registers.get(cells[cells.length - 1].instance);
    feeds[stage].push(last ? domains.from(domains.of(last), tail()) : tail());
  });
  const trees = observeOutputs(model, site, domains, tuning.unknownOutputs);
  trees.forEach(({ root }, tree) => {
    const stage = (2 + 3 * tree + Math.floor((3 * tree) / feeds.length)) % feeds.length;
    feeds[stage].push(editor.gate(`${prefix}outputs`, GateType.And, [root, controller.capture]));
  });
  const inputs = new Map(
    feeds.flatMap((nets, stage) => (nets.length > 0 ? [[stage, site.xor('compactor', nets)] as const] : [])),
  );
  const { size, taps } = plan.compactor;
  const register = site.lfsr('signature', { size, taps, inputs, runs: controller.primed });
  const pass = controller.conclude(register, tuning.signature);

  const named = (nets: readonly number[]): string[] => nets.map((net) => editor.nameOf(net));
  addResultPins(site, start, [
    [pins.done, '--bist-done', controller.done],
    [pins.pass, '--bist-pass', pass],
  ]);
  return {
    design: finish(site, logic),
    generator: named(generator),
    register: named(register),
    controller: named(controller.state),
    capture: editor.nameOf(controller.capture),
    continued: [...(logic.continued ?? []), ...isolated],
    observed: named(trees.flatMap(({ leaves }) => leaves)),
  };
}
