import {
  DesignEditor,
  holdState,
  openClockGates,
  type Cell,
  type Circuit,
  type DeclaredScan,
  type Design,
  type Library,
  type Register,
} from '@core/design';
import { dataPinOf } from '@core/design/internal';
import { InputError, quote, type Diagnostic } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import { addFollower, addLaunchControl } from './enhanced.js';
import { planChains } from './plan-chains.js';
import { Stitcher } from './stitch.js';

export interface InsertScanOptions {
  /** Where scan flip-flops and multiplexers come from. Without it, or where it has none, they are generic logic. */
  readonly library?: Library;
  /** The flip-flops to scan, by net. The others hold their values while the chains shift. Default: all. */
  readonly scanned?: Iterable<number>;
  /**
   * The scanned flip-flops, by net, that get a second one in front of them in the chain. It holds their value for the
   * second vector of a delay test, so a broadside test of the result can launch any two states. Adds the input `scan_launch`.
   */
  readonly enhanced?: Iterable<number>;
  /** Default, and least: one for each clock. */
  readonly chains?: number;
  /** The names of the new ports. Those of the chains are numbered if there are several. */
  readonly enable?: string;
  readonly input?: string;
  readonly output?: string;
}

export interface InsertedScan {
  /** It declares its chains, and the test mode that they were made for. */
  readonly design: Design;
  /** The name of the input that makes the chains shift, at 1. */
  readonly enable: string;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Adds multiplexed scan to the flip-flops whose clock and resets a tester controls, or to some of them. With the enable
 * at 0 the design does what it did, and it keeps its cells and names.
 */
export function insertScan(circuit: Circuit, options: InsertScanOptions = {}): InsertedScan {
  const { design, netlist } = circuit;
  const { enable = 'scan_enable', input = 'scan_in', output = 'scan_out', chains: wanted = 1 } = options;
  const cellOf = (instance: number): Cell => design.instances[instance].cell;
  const controlled = circuit.registers.filter(({ net }) => netlist.types[net] === GateType.FlipFlop);
  const chosen = options.scanned && new Set(options.scanned);
  if (chosen?.size === 0) throw new RangeError('there is no flip-flop to scan');
  const stubborn = chosen && controlled.find(({ instance }) => !dataPinOf(cellOf(instance)));
  if (stubborn) {
    const { name, cell, location } = design.instances[stubborn.instance];
    const message = `flip-flop ${quote(name)} can neither shift nor hold, because ${cell.name} has no data pin`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Use a D flip-flop there.', location });
  }
  const registers = controlled.filter(({ net, instance }) => chosen?.has(net) ?? dataPinOf(cellOf(instance)));
  if (registers.length === 0) {
    throw new InputError({
      code: 'cannot-scan',
      message: `${quote(design.name)} has no flip-flop${circuit.registers.length > 0 ? ' whose clock and resets a tester controls' : ''}`,
      remedy:
        circuit.registers.length > 0 ? 'Follow the remedies of the warnings.' : 'Run tauforge atpg on it as it is.',
    });
  }
  const editor = new DesignEditor(design, options.library);
  const addPort = (name: string, source?: number): number => {
    if (!editor.has(name)) return editor.addPort(name, source);
    const remedy = 'Choose other names with --scan-enable, --scan-in and --scan-out.';
    throw new InputError({
      code: 'cannot-scan',
      message: `${design.name} already has something called ${quote(name)}`,
      remedy,
    });
  };
  const enableNet = addPort(enable);
  openClockGates(circuit, editor, enableNet);
  const stitcher = new Stitcher(circuit, editor, enableNet);
  const chains = planChains(registers, wanted);
  const enhanced = new Set(options.enhanced);
  const launch = registers.some(({ net }) => enhanced.has(net)) ? editor.addPort('scan_launch') : undefined;
  /** Returns the net at the end of the chain, and lists its flip-flops in `cells`. */
  const stitchChain = (chain: readonly Register[], scanIn: number, cells: string[]): number => {
    const control =
      launch !== undefined && chain.some(({ net }) => enhanced.has(net))
        ? addLaunchControl(editor, design.instances[chain[0].instance], { enable: enableNet, launch, scanIn })
        : undefined;
    if (control) cells.push(control.armed.name);
    const launcher = control && new Stitcher(circuit, editor, control.select);
    return chain.reduce((before, { net, instance }) => {
      const like = design.instances[instance];
      if (!launcher || !enhanced.has(net)) {
        cells.push(like.name);
        return stitcher.stitch(instance, before);
      }
      const second = addFollower(editor, like, `${like.name}_second`, before);
      cells.push(second.name, like.name);
      return launcher.stitch(instance, second.net);
    }, control?.armed.net ?? scanIn);
  };
  const declared = chains.map((chain, index) => {
    const numbered = (name: string): string => (chains.length > 1 ? `${name}_${index}` : name);
    const cells: string[] = [];
    addPort(numbered(output), stitchChain(chain, addPort(numbered(input)), cells));
    return { input: numbered(input), output: numbered(output), cells };
  });

  for (const { net, instance } of controlled) if (chosen?.has(net) === false) holdState(editor, instance, enableNet);

  const warnings: Diagnostic[] = [];
  if (options.chains !== undefined && chains.length !== wanted) {
    const why = chains.length > wanted ? 'each clock needs its own' : 'there are no more flip-flops';
    warnings.push({
      severity: 'warning',
      code: 'chain-count',
      message: `there are ${chains.length} chains and not ${wanted}: ${why}`,
      remedy: `Pass --chains ${chains.length}.`,
    });
  }
  const scan: DeclaredScan = {
    enables: new Map([...(design.scan?.enables ?? []), [enable, 1]]),
    chains: [...(design.scan?.chains ?? []), ...declared],
    enhanced: registers.filter(({ net }) => enhanced.has(net)).length || undefined,
  };
  return { design: { ...editor.design, testMode: circuit.testMode, scan }, enable, warnings };
}
