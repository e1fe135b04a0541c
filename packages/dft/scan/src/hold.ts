import { classifyKernel, kernelOf, selectScan } from '@analysis/structure';
import { generateSequentialTests } from '@atpg/sequential';
import { lowerDesign, type Circuit } from '@core/design';
import { DesignEditor } from '@core/design/internal';
import { Budget } from '@core/diagnostics/internal';
import { FaultStatus } from '@core/faults';
import {
  checkSequential,
  generatingOptions,
  gradeSequence,
  runningInputs,
  type NonScanOptions,
  type NonScanResult,
} from './non-scan.js';
import { pseudoTransform } from './pseudo-transform.js';
import { overrideNextState, registerNets, stateNet } from './state-access.js';

export interface HoldDetails {
  readonly hold: {
    /** The flip-flops outside the balanced kernel, by name. They get a multiplexer unless the depth is 0. */
    readonly external: readonly string[];
    /** Whether no smaller set leaves a balanced kernel. */
    readonly minimal: boolean;
    readonly internal: number;
    /** The kernel's sequential depth (d). Each vector is applied for one cycle more than this. */
    readonly depth: number;
  };
}

/** The d-clock hold transformation. `pin` names the input that makes the instances keep their values. */
function addHold(source: Circuit, instances: readonly number[], options: NonScanOptions): [Circuit, pin: string] {
  const editor = new DesignEditor(source.design, options.library);
  const hold = editor.addPort('t_hold');
  for (const index of instances) overrideNextState(editor, index, hold, stateNet(editor, index));
  return [lowerDesign(editor.design, options), editor.nameOf(hold)];
}

/** Applies each vector until the kernel has settled. Only then does the input at position `hold` let the others load. */
function holdVectors(vectors: readonly string[], depth: number, hold: number): string[] {
  return vectors.flatMap((vector) => {
    const holding = hold < 0 ? vector : `${vector.slice(0, hold)}1${vector.slice(hold + 1)}`;
    return [...new Array<string>(depth).fill(holding), vector];
  });
}

/**
 * Tests a circuit without scan as if it had fewer flip-flops. While those outside a balanced kernel hold, the kernel
 * settles like combinational logic, so tests are generated with wires for the flip-flops inside it. Ohtake, Inoue and
 * Fujiwara, "An approach to sequential test generation by circuit pseudo-transformation", 1997.
 */
export async function insertHold(source: Circuit, options: NonScanOptions = {}): Promise<NonScanResult<HoldDetails>> {
  const budget = new Budget(options);
  checkSequential(source);
  const held = runningInputs(source, options);
  const { scanned, proved } = await selectScan(
    kernelOf(source.netlist, { held }),
    'balanced',
    generatingOptions(budget, options),
  );
  const { depth = 0 } = classifyKernel(kernelOf(source.netlist, { held, scanned }));
  const chosen = new Set(scanned);
  const external = source.registers.filter(({ net }) => chosen.has(net)).map(({ instance }) => instance);
  const [circuit, pin] = depth > 0 && external.length > 0 ? addHold(source, external, options) : [source];

  const { netlist } = circuit;
  const [nets, running] = [registerNets(circuit), runningInputs(circuit, options)];
  const hold = pin === undefined ? undefined : netlist.find(pin);
  const pseudo = pseudoTransform(
    kernelOf(netlist, { held: running, scanned: external.map((index) => nets.get(index) ?? -1) }),
  );
  if (hold !== undefined) running.set(hold, 0);
  const generated = await generateSequentialTests(pseudo.netlist, {
    ...generatingOptions(budget, options),
    faults: circuit.faults.faults.map(pseudo.faultOf),
    constraints: new Map(Array.from(running, ([net, value]) => [pseudo.ids[net], value])),
  });
  const vectors = generated.tests.tests.flat().map(({ inputs }) => inputs);
  const result = await gradeSequence(
    source.design,
    {
      circuit,
      vectors: holdVectors(vectors, depth, netlist.inputs.indexOf(hold ?? -1)),
      aborted: (index) => generated.faults.status[index] === FaultStatus.Aborted,
      stopped: generated.stopped,
    },
    budget,
    options,
  );
  const names = external.map((index) => source.design.instances[index].name);
  const internal = netlist.flipFlops.length - external.length;
  return { ...result, details: { hold: { external: names, minimal: proved, internal, depth } } };
}
