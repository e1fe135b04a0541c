import { addReset, lowerDesign } from '@core/design';
import { Budget } from '@core/execution';
import { shortestTransfer, type StateMachine } from '@core/fsm';
import {
  chainedFlipFlops,
  generate,
  tableOf,
  withDesign,
  withScanned,
  type TestModel,
  type TestOptions,
  type TestRun,
} from '@dft/model';
import { SELECTION_SHARE } from '@dft/model/internal';
import { insertScan } from '@dft/scan';
import { realize, recodedDiagram } from '../realize.js';
import { encodeSynchronizable, type SynchronizableMachine, type SynchronizeOptions } from './encode.js';
import { simulatePowerUp } from './power-up.js';
import { synchronizeSection, type SynchronizeDetails } from './section.js';

export interface SynchronizingOptions extends SynchronizeOptions, TestOptions {
  /** Whether the design keeps a reset pin. Default true. */
  readonly reset?: boolean;
}

const STAYS_UNKNOWN =
  'Tests start from an unknown state, which this sequence does not clear. If coverage is low, keep the reset or raise --scan-bits.';

/** The machine in gates with its chain, and the names of its flip-flops in the order of the code's bits. */
async function build(
  model: TestModel,
  { machine, codes, scanBits }: SynchronizableMachine,
  options: SynchronizingOptions,
): Promise<[TestModel, register: string[]]> {
  const { library, circuit } = model;
  const logic = await realize(model, machine, codes);
  const plain = lowerDesign(options.reset === false ? logic : addReset(logic, codes[0], { library }), circuit.testMode);
  const nets = plain.registers.map(({ net }) => net);
  const changed = scanBits > 0 ? insertScan(plain, { library, scanned: nets.slice(0, scanBits) }).design : plain;
  const built = withDesign(model, changed, { onWarning: options.onWarning });
  return [withScanned(built, { scanned: chainedFlipFlops(built) }), nets.map((net) => plain.netlist.names[net])];
}

function describe(
  table: StateMachine,
  encoded: SynchronizableMachine,
): Omit<SynchronizeDetails, 'powerUp' | 'hasReset'> {
  const { machine, codes, scanBits, steps, endState, overlappedLength, heuristicLength, lowerBound, chosen } = encoded;
  return {
    stateBits: codes[0].length,
    scanBits,
    codes: table.states.map((state, index) => ({ state, code: codes[index] })),
    steps,
    endState: table.states[endState],
    toResetState: shortestTransfer(machine, endState, 0),
    overlappedLength,
    heuristicLength,
    lowerBound,
    chosen,
  };
}

/** Encodes a model's state table as `encodeSynchronizable` does, scans its first bits, and generates stuck-at tests. */
export async function applySynchronizing(
  model: TestModel,
  options: SynchronizingOptions = {},
): Promise<TestRun<{ readonly synchronize: SynchronizeDetails }>> {
  const budget = new Budget(options);
  const { stateBits, scanBits, endState, effort, faults, reset: hasReset = true } = options;
  const table = tableOf(model);
  const encoded = await encodeSynchronizable(table.machine, {
    ...budget.share(SELECTION_SHARE),
    stateBits,
    scanBits,
    endState,
    effort,
  });
  const [built, register] = await build(model, encoded, options);
  const powerUp = simulatePowerUp(encoded, {
    netlist: built.circuit.netlist,
    protocol: built.access.trace.protocol,
    register,
  });
  const run = await generate(built, { ...budget.remaining, effort, faults });
  const synchronize = { ...describe(table.machine, encoded), hasReset, powerUp };
  return {
    ...run,
    stopped: run.stopped ?? encoded.stopped,
    details: { synchronize },
    sections: [synchronizeSection(synchronize)],
    diagram: recodedDiagram(table, built, synchronize.codes),
    hints: hasReset || powerUp.threeValued ? undefined : [STAYS_UNKNOWN],
  };
}
