import {
  DesignEditor,
  holdState,
  mapToLibrary,
  openClockGates,
  type Cell,
  type Circuit,
  type DeclaredScan,
  type Design,
  type Library,
  type Register,
} from '@core/design';
import { addScanClock, dataPinOf } from '@core/design/internal';
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { shortList } from '@core/sections';
import type { Placement } from '@io/netlist';
import { addFollower, addLaunchControl } from './enhanced.js';
import { findBranches, LockUps } from './lock-ups.js';
import { Floor } from './placement.js';
import { planChains } from './plan-chains.js';
import type { ScanPortOptions } from './port-options.js';
import { listedChains, ScanPorts } from './ports.js';
import type { InsertionDetails } from './section.js';
import { Stitcher } from './stitch.js';

export interface InsertScanOptions extends Omit<ScanPortOptions, 'input' | 'output'> {
  /** Where scan flip-flops and multiplexers come from. Without it, or where it has none, they are generic logic. */
  readonly library?: Library;
  /** The flip-flops to scan, by net. The others hold their values while the chains shift. Default: all. */
  readonly scanned?: Iterable<number>;
  /**
   * A new input that clocks only the chains. The design's own clocks rest while those shift, so the other flip-flops
   * keep their values without any hold logic.
   */
  readonly clock?: string;
  /** Instances, by index, to keep off the chains. Under full scan they stay as they are, and tests take them as unknown. */
  readonly exclude?: Iterable<number>;
  /**
   * The scanned flip-flops, by net, that get a second one in front of them in the chain. It holds their value for the
   * second vector of a delay test, so a broadside test of the result can launch any two states. Adds the input `scan_launch`.
   */
  readonly enhanced?: Iterable<number>;
  /** Default: one for each of the `inputs` or `outputs`. Unless clocks may mix, there is at least one for each clock. */
  readonly chains?: number;
  /** Whether a chain may pass from one clock to another, through a lock-up latch. */
  readonly mixClocks?: boolean;
  /** Orders the chains for short wires. Default: the netlist's order. */
  readonly placement?: Placement;
  /**
   * The chains' ports: a new name, which is numbered if there are several chains, or an existing port or bit, which is
   * shared. Defaults: `scan_in` and `scan_out`.
   */
  readonly input?: string;
  readonly output?: string;
  /** In place of those, a name for each chain. */
  readonly inputs?: readonly string[];
  readonly outputs?: readonly string[];
}

export interface InsertedScan {
  /** It declares its chains, and the test mode that they were made for. */
  readonly design: Design;
  /** The name of the input that makes the chains shift, at 1. */
  readonly enable: string;
  readonly warnings: readonly Diagnostic[];
  readonly details?: InsertionDetails;
}

interface Choice {
  readonly scanned: readonly Register[];
  /** Those that keep their values while the chains shift. */
  readonly holding: readonly Register[];
  readonly excluded: number;
}

function chooseRegisters({ design, netlist, registers }: Circuit, options: InsertScanOptions): Choice {
  const cellOf = (instance: number): Cell => design.instances[instance].cell;
  const controlled = registers.filter(({ net }) => netlist.types[net] === GateType.FlipFlop);
  const [chosen, excluded] = [options.scanned && new Set(options.scanned), new Set(options.exclude)];
  if (chosen?.size === 0) throw new RangeError('there is no flip-flop to scan');
  const stubborn = chosen && controlled.find(({ instance }) => !dataPinOf(cellOf(instance)));
  if (stubborn) {
    const { name, cell, location } = design.instances[stubborn.instance];
    const message = `flip-flop ${quote(name)} can neither shift nor hold, because ${cell.name} has no data pin`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Use a D flip-flop there.', location });
  }
  const isScanned = ({ net, instance }: Register): boolean =>
    !excluded.has(instance) && (chosen?.has(net) ?? dataPinOf(cellOf(instance)) !== undefined);
  const scanned = controlled.filter(isScanned);
  if (scanned.length === 0) {
    const [which, remedy] = controlled.some(({ instance }) => excluded.has(instance))
      ? [' to scan but excluded ones', 'Take some off the list of --exclude.']
      : registers.length > 0
        ? [' whose clock and resets a tester controls', 'Pass --fix, or follow the remedies of the warnings.']
        : ['', 'Run tauforge atpg on it as it is.'];
    throw new InputError({ code: 'cannot-scan', message: `${quote(design.name)} has no flip-flop${which}`, remedy });
  }
  const holding = chosen ? controlled.filter((register) => !isScanned(register)) : [];
  return { scanned, holding, excluded: registers.filter(({ instance }) => excluded.has(instance)).length };
}

function countWarnings(made: number, wanted: number | undefined): Diagnostic[] {
  if (wanted === undefined || made === wanted) return [];
  const [why, other] =
    made > wanted ? ['each clock needs its own', ', or --mix-clocks'] : ['there are no more flip-flops', ''];
  const message = `there are ${made} chains and not ${wanted}: ${why}`;
  return [{ severity: 'warning', code: 'chain-count', message, remedy: `Pass --chains ${made}${other}.` }];
}

/** Layout cannot place what the given library has no cell for. */
export function unmappedWarnings({ instances }: Design, library: Library | undefined): Diagnostic[] {
  const generic = instances.filter(({ cell }) => cell.origin === 'generic');
  // A library of pads or of a clock gate alone is not meant to hold the whole design.
  const isWhole = (cell: Cell): boolean => !!library?.isGiven?.(cell) && cell.storage?.kind === 'flip-flop';
  if (generic.length === 0 || ![...new Set(instances.map(({ cell }) => cell))].some(isWhole)) return [];
  const message = `the library has no cell for ${shortList(generic.map(({ name }) => quote(name)))}, so design.v has plain Verilog there`;
  const remedy = 'Give a library with such cells, or synthesize design.v before layout.';
  return [{ severity: 'warning', code: 'unmapped-logic', message, remedy, location: generic[0].location }];
}

/**
 * Adds multiplexed scan to the flip-flops whose clock and resets a tester controls, or to some of them. With the enable
 * at 0 the design does what it did, and it keeps its cells and names.
 */
export function insertScan(circuit: Circuit, options: InsertScanOptions = {}): InsertedScan {
  const { design } = circuit;
  const { placement, mixClocks } = options;
  const names = { ...options, input: options.inputs ?? options.input, output: options.outputs ?? options.output };
  const { scanned, holding, excluded } = chooseRegisters(circuit, options);
  const branchOf = findBranches(circuit);
  const plan = { count: options.chains ?? listedChains(names) ?? 1, mixClocks, branchOf };
  const floor = placement && new Floor(circuit, scanned, placement, [names.input ?? 'scan_in'].flat().at(0));
  const chains = planChains(scanned, { ...plan, order: floor?.order.bind(floor) });

  const editor = new DesignEditor(design, options.library);
  const ports = new ScanPorts(circuit, editor, chains.length, names);
  const { enable } = ports;
  if (options.clock === undefined) openClockGates(circuit, editor, enable);
  const [stitcher, lockUps] = [
    new Stitcher(circuit, editor, enable),
    new LockUps(circuit, editor, ports.ports, branchOf),
  ];
  const enhanced = new Set(options.enhanced);
  const launch = scanned.some(({ net }) => enhanced.has(net)) ? editor.addPort('scan_launch') : undefined;
  /** Returns the net at the end of the chain, and lists its flip-flops in `cells`. */
  const stitchChain = (chain: readonly Register[], scanIn: number, cells: (string | number)[]): number => {
    const control =
      launch !== undefined && chain.some(({ net }) => enhanced.has(net))
        ? addLaunchControl(editor, design.instances[chain[0].instance], { enable, launch, scanIn })
        : undefined;
    if (control) cells.push(control.armed.name);
    const launcher = control && new Stitcher(circuit, editor, control.select);
    return chain.reduce((shown, register, place) => {
      const { net, instance } = register;
      const [like, before] = [design.instances[instance], lockUps.between(chain[place - 1], register, shown)];
      if (!launcher || !enhanced.has(net)) {
        cells.push(instance);
        return stitcher.stitch(instance, before);
      }
      const second = addFollower(editor, like, `${like.name}_second`, before);
      cells.push(second.name, instance);
      return launcher.stitch(instance, second.net);
    }, control?.armed.net ?? scanIn);
  };
  const declared = chains.map((chain, index) => {
    const [input, output, cells]: [string, string, (string | number)[]] = [
      ports.inputs[index],
      ports.outputs[index],
      [],
    ];
    ports.output(output, stitchChain(chain, ports.input(input), cells));
    return { input, output, cells };
  });
  // The bits of a multi-bit cell share its clock, so a scan clock reaches them all.
  const bankOf = ({ instance }: Register): string | undefined => design.instances[instance].bank?.name;
  const banks = new Set(scanned.flatMap((register) => bankOf(register) ?? []));
  for (const register of holding)
    if (options.clock === undefined || banks.has(bankOf(register) ?? '')) holdState(editor, register.instance, enable);
  ports.finish();
  const stitched = ports.mode.declare(editor.design);
  const shifting = [
    ...scanned.map(({ instance }) => instance),
    ...[...stitched.instances.keys()]
      .slice(design.instances.length)
      .filter((index) => stitched.instances[index].cell.storage),
  ];
  const clocked =
    options.clock === undefined ? undefined : addScanClock(circuit, stitched, options.clock, shifting, options.library);
  // A generic flip-flop that drives a shared output has been renamed with its net.
  const nameOf = (cell: string | number): string => (typeof cell === 'string' ? cell : editor.instances[cell].name);

  const scan: DeclaredScan = {
    enables: new Map([...(design.scan?.enables ?? []), [ports.enableName, 1]]),
    chains: [
      ...(design.scan?.chains ?? []),
      ...declared.map((chain) => ({ ...chain, cells: chain.cells.map(nameOf) })),
    ],
    enhanced: scanned.filter(({ net }) => enhanced.has(net)).length || undefined,
    ...(ports.isQualified && { isQualified: true }),
    ...(clocked && { clock: clocked.clock }),
  };
  const details: InsertionDetails = {
    ...(ports.shared.length > 0 && { sharedPins: ports.shared }),
    ...(ports.isQualified && { testMode: ports.mode.name }),
    ...(clocked && { scanClock: options.clock }),
    ...(lockUps.after.length > 0 && { lockUps: lockUps.after }),
    ...(excluded > 0 && { excluded }),
    ...(floor && {
      wireLength: { placed: floor.lengthOf(chains), netlistOrder: floor.lengthOf(planChains(scanned, plan)) },
    }),
  };
  const mapped = mapToLibrary({ ...(clocked?.design ?? stitched), scan }, options.library);
  return {
    design: mapped,
    enable: ports.enableName,
    warnings: [
      ...countWarnings(chains.length, options.chains),
      ...(floor?.warnings ?? []),
      ...unmappedWarnings(mapped, options.library),
    ],
    ...(Object.keys(details).length > 0 && { details }),
  };
}
