import { classifyKernel, kernelOf, selectScan } from '@analysis/structure';
import { generateSequentialTests } from '@atpg/sequential';
import type { EngineOptions } from '@atpg/stuck-at';
import { DesignEditor, overrideNextState, registerNets, runningInputs, stateNet, type Design } from '@core/design';
import { Budget } from '@core/execution';
import { FaultStatus } from '@core/faults';
import {
  checkSequential,
  gradeSequence,
  selectRunFaults,
  withDesign,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { SEQUENCE_SHARE } from '@dft/model/internal';
import { pseudoTransform } from './pseudo-transform.js';
import { holdSection, type HoldDetails } from './section.js';

/** The d-clock hold transformation. `pin` names the input that makes the instances keep their values. */
function addHold({ circuit, library }: TestModel, instances: readonly number[]): [Design, pin: string] {
  const editor = new DesignEditor(circuit.design, library);
  const hold = editor.addPort('t_hold');
  for (const index of instances) overrideNextState(editor, index, hold, stateNet(editor, index));
  return [editor.design, editor.nameOf(hold)];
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
export async function applyHold(model: TestModel, options: TestOptions = {}): Promise<TestRun<HoldDetails>> {
  const budget = new Budget(options);
  const searching = (): EngineOptions => ({ ...budget.share(SEQUENCE_SHARE), effort: options.effort });
  const source = model.circuit;
  checkSequential(source);
  const held = runningInputs(source);
  const { scanned, proved } = await selectScan(kernelOf(source.netlist, { held }), 'balanced', searching());
  const { depth = 0 } = classifyKernel(kernelOf(source.netlist, { held, scanned }));
  const chosen = new Set(scanned);
  const external = source.registers.filter(({ net }) => chosen.has(net)).map(({ instance }) => instance);
  const [changed, pin] = depth > 0 && external.length > 0 ? addHold(model, external) : [source];
  const holding = withDesign(model, changed, { onWarning: options.onWarning, scan: 'none' });
  const { circuit } = holding;

  const { netlist } = circuit;
  const [nets, running] = [registerNets(circuit), runningInputs(circuit)];
  const hold = pin === undefined ? undefined : netlist.find(pin);
  const pseudo = pseudoTransform(
    kernelOf(netlist, { held: running, scanned: external.map((index) => nets.get(index) ?? -1) }),
  );
  if (hold !== undefined) running.set(hold, 0);
  const generated = await generateSequentialTests(pseudo.netlist, {
    ...searching(),
    faults: circuit.faults.faults.map(pseudo.faultOf),
    // No proof of this search becomes a verdict, so it may drop what only a latch or a box would see.
    hidden: [],
    constraints: new Map(Array.from(running, ([net, value]) => [pseudo.ids[net], value])),
  });
  const vectors = generated.tests.tests.flat().map(({ inputs }) => inputs);
  const run = await gradeSequence(
    holding,
    {
      vectors: holdVectors(vectors, depth, netlist.inputs.indexOf(hold ?? -1)),
      aborted: (index) => generated.faults.status[index] === FaultStatus.Aborted,
      stopped: generated.stopped,
    },
    { ...options, ...budget.remaining },
  );
  const names = external.map((index) => source.design.instances[index].name);
  const internal = netlist.flipFlops.length - external.length;
  const details = { hold: { external: names, minimal: proved, internal, depth } };
  return selectRunFaults({ ...run, details, sections: [holdSection(details, circuit.registers.length)] }, options);
}
