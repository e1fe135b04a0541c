// Puts the pads and the logic together again, with the port between them.
import { OPEN, type Design, type Library, type Port } from '@core/design';
import { portNets } from '@core/design/internal';
import type { BoundaryCell, JtagPins, JtagPort } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { Cells, type Cell, type Terminal } from './cells.js';
import { addController, CODES, OPCODES, SPARE_OPCODE, type Controller } from './controller.js';
import { connectInputs, connectOutput, passOn } from './pins.js';
import { PortLogic, type FlipFlop } from './port-logic.js';
import { addDataControl, addOutput, type DataControl } from './registers.js';
import { isInput, type Crossing, type Ring } from './ring.js';
import { addResult, addSelfTestControl, type SelfTestPorts } from './self-test.js';

export interface PortChoice {
  readonly pins: JtagPins;
  readonly idcode: number;
  /** Set if the logic tests itself. */
  readonly selfTest?: SelfTestPorts;
}

export interface InsertedPort {
  readonly design: Design;
  readonly port: JtagPort;
  /** From TDI on. */
  readonly cells: readonly Cell[];
  /** The states of the controller's flip-flops in a cycle of a test, by instance. */
  readonly applied: ReadonlyMap<string, 0 | 1>;
}

type Setting = readonly [FlipFlop, number | string];

/** What flip-flops store when they have these values. */
function statesOf(settings: readonly Setting[]): Map<string, 0 | 1> {
  return new Map(settings.map(([{ name, inverted }, value]) => [name, (Number(value) === 1) === inverted ? 0 : 1]));
}

function describeStates(
  { state, instruction }: Controller,
  { applying, shifting, gate, codec }: DataControl,
  cells: readonly Cell[],
  start?: FlipFlop,
): { states: JtagPort['states']; applied: Map<string, 0 | 1> } {
  const inState = (code: string): Setting[] => state.map((flipFlop, bit) => [flipFlop, code[bit]]);
  const all = (value: number, ...flipFlops: FlipFlop[]): Setting[] => flipFlops.map((flipFlop) => [flipFlop, value]);
  const clocks = (valueOf: (cell: Cell) => number): Setting[] =>
    cells.flatMap((cell) => (cell.gate ? [[cell.gate, valueOf(cell)]] : []));
  const owning = all(1, instruction.logic, instruction.boundary);
  const stopped = all(0, ...(start ? [start] : []), ...(codec ? [codec.selected, codec.enable] : []));
  const testing = [...owning, ...all(0, instruction.extest), ...stopped];
  const shift = [
    ...all(1, instruction.chain, shifting, gate),
    ...all(0, applying),
    ...clocks((cell) => cell.shift ?? 0),
  ];
  return {
    states: {
      shift: statesOf([...testing, ...inState(CODES.shiftDr), ...shift]),
      // The paths of a self-test or a codec are timed in this mode too.
      capture: statesOf((start ?? codec) ? owning : testing),
      functional: statesOf([
        ...all(0, instruction.logic, instruction.extest, applying),
        ...clocks(() => 0),
        ...stopped,
      ]),
    },
    applied: statesOf([...testing, ...inState(CODES.captureDr), ...all(1, applying, gate), ...all(0, shifting)]),
  };
}

/** The crossings are in the order of the register, from TDO on. */
function describeBoundary(crossings: readonly Crossing[], isClock: (crossing: Crossing) => boolean): BoundaryCell[] {
  return crossings.map((crossing) => {
    const { role, pin, off } = crossing;
    const control = role === 'data' ? crossings.findIndex((other) => other.role === 'enable' && other.pin === pin) : -1;
    if (role === 'input') return { function: isClock(crossing) ? 'clock' : 'input', pin };
    if (role === 'data') return control < 0 ? { function: 'output2', pin } : { function: 'output3', pin, control };
    return { function: role === 'enable' ? 'control' : 'internal', pin, ...(off !== undefined && { safe: off }) };
  });
}

/** The logic of `scanned` has one chain. `ports` are those that the chip has so far. */
export function insertPort(
  scanned: TestModel,
  ring: Ring,
  ports: readonly Port[],
  { pins, idcode, selfTest }: PortChoice,
  library?: Library,
): InsertedPort {
  const { design, netlist, registers } = scanned.circuit;
  const { chains, shift, clocks, codec } = scanned.access.trace.protocol;
  const [[chain], declared] = [chains, design.scan?.chains.at(0)?.cells ?? []];
  const whole = { ...design, ports, instances: [...design.instances, ...ring.pads], testMode: undefined };
  const logic = new PortLogic(whole, library);
  const [{ editor }, terminals, own] = [logic, portNets(design), new Set<string>(Object.values(pins))];
  const inputs = connectInputs(logic, pins, ring.crossings);
  const tdo = portNets(whole).get(pins.tdo) ?? editor.addPort(pins.tdo);
  const spare = selfTest ? 'RUNBIST' : codec && 'CODEC';
  const controller = addController(logic, inputs, spare);
  const runbist = selfTest && addSelfTestControl(logic, controller);
  const control = addDataControl(logic, controller);
  const { logic: tested, chain: long } = controller.instruction;

  const nets = new Map<string, 'clock' | 'level' | 0 | 1>([[editor.nameOf(control.clocking.clock), 'clock']]);
  const end = terminals.get(chain.output) ?? OPEN;
  const cells = new Cells(logic, controller, control, logic.mux('chain_end', long.net, inputs.tdi, end));
  const addCell = (terminal: Terminal, isOutput: boolean, name: string): void => {
    const signal = design.nets[terminal.inner];
    const known = {
      ...terminal,
      held: signal === selfTest?.start ? selfTest.level : scanned.constraints.get(signal),
      shift: shift.get(signal),
    };
    if (isOutput) return cells.addOutput(terminal, name);
    if (control.codec && signal === codec?.enable) return editor.alias(terminal.inner, control.codec.enable.net);
    nets.set(signal, clocks.includes(signal) ? 'clock' : (known.held ?? 'level'));
    if (clocks.includes(signal)) cells.addClock(known, name, runbist?.runs);
    else if (runbist && signal === selfTest.start) editor.alias(terminal.inner, runbist.start.net);
    else if (signal === chain.input) cells.addScanInput(terminal.inner, entry(), name);
    else if (terminal.outer === undefined && known.held !== undefined)
      editor.alias(terminal.inner, known.held === 1 ? tested.net : editor.constant(0));
    else cells.addInput(known, name);
  };
  // TDI changes on the falling edge, so a flip-flop on that edge needs it held.
  const first = registers.find(({ net }) => netlist.names[net] === chain.cells[0].name);
  const entry = (): number => {
    const isHeld = first?.edge === 'falling';
    const net = isHeld ? logic.flipFlop('tdi_held', { clock: inputs.tck, edge: 'rising' }, inputs.tdi).net : inputs.tdi;
    return control.codec?.feed(net) ?? net;
  };
  const results = selfTest ? [selfTest.pass, selfTest.done] : [];
  for (const {
    name,
    nets: [inner],
    direction,
    added,
  } of design.ports)
    if (added === 'dft' && !results.includes(name)) addCell({ inner }, direction === 'output', name);
  cells.end = logic.mux('boundary_start', tested.net, inputs.tdi, cells.end);
  const crossings = ring.crossings.filter(({ pin }) => !own.has(pin));
  for (const [number, crossing] of [...crossings.entries()].reverse())
    addCell(crossing, !isInput(crossing), `boundary${number}`);

  if (runbist) {
    const result = addResult(
      logic,
      control,
      inputs.tdi,
      results.map((name) => terminals.get(name) ?? OPEN),
    );
    cells.end = logic.mux('tdo_data', runbist.selected, cells.end, result);
  }
  const value = addOutput(logic, controller, control, idcode, { boundary: cells.end, chain: end });
  passOn(
    logic,
    ring.crossings.filter(({ pin }) => own.has(pin) && pin !== pins.tdo),
  );
  connectOutput(
    logic,
    tdo,
    ring.crossings.filter(({ pin }) => pin === pins.tdo),
    value,
    control.shifting.net,
  );
  const { states, applied } = describeStates(controller, control, cells.list, runbist?.start);
  const boundary = describeBoundary(crossings, ({ inner }) => clocks.includes(design.nets[inner]));
  const port = {
    pins,
    idcode,
    opcodes: { ...OPCODES, ...(spare && { [spare]: SPARE_OPCODE }) },
    boundary,
    stepLength: cells.list.length,
    prefix: logic.prefix,
    nets,
    states,
  };
  const built = logic.design;
  const scan = {
    enables: new Map(),
    chains: [{ input: pins.tdi, output: pins.tdo, cells: [...declared, ...cells.list.map(({ stage }) => stage.name)] }],
    jtag: port,
    ...(codec && { codec }),
  };
  const withOutput = built.ports.map((each): Port =>
    each.added && each.nets[0] === tdo ? { ...each, direction: 'output' } : each,
  );
  return { design: { ...built, ports: withOutput, scan }, port, cells: cells.list, applied };
}
