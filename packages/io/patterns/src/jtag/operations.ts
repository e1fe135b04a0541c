// How tests are applied through a JTAG port. A cycle of the design's logic is the Capture-DR of a scan, which applies what
// the scan before it has loaded. The register then rests in the first Shift-DR, while the scan enable comes back on.
import { isPortTest, type JtagPort, type ScanChain, type TestProtocol, type TestSet } from '@core/patterns';
import { chainDataOf, type ChainData, type TestCycle } from '../chain-data.js';
import { compressedScans, type CompressedScans } from '../codec/scans.js';
import { loadedValues, reorder, type State } from '../schedule.js';
import { logicChain, logicChains, stepChain } from './chains.js';

/** Pulses of TCK from one stable state to the next, with a `0`, `1` or `X` for each. */
export interface PortScan {
  readonly kind: 'scan';
  readonly tms: string;
  readonly tdi: string;
  readonly tdo?: string;
  /** For each of the first pulses, the column of the test set's `scan` whose captured value leaves then, or −1. */
  readonly columns: readonly number[];
  /** The test that it serves, and the cycle whose capture it compares. */
  readonly load?: number;
  readonly unload?: TestCycle;
  /** All later tests need it. */
  readonly isSetup?: boolean;
  /** It loads an instruction. */
  readonly isSelection?: boolean;
  /** It goes through the codec, so each of its `columns` stands for all that leave with it. */
  readonly isCompressed?: boolean;
}

/** That, a cycle with TRST at 0 and no pulse before a test, or a cycle of one of the port's own tests. */
export type PortOperation =
  PortScan | { readonly kind: 'reset'; readonly test: number } | ({ readonly kind: 'cycle' } & TestCycle);

const TO_RESET = '11111';
const [TO_SHIFT_IR, TO_SHIFT_DR, TO_IDLE] = ['1100', '100', '10'];
/** The pulses of a scan before the first that moves the register. */
export const PULSES_BEFORE_DATA = TO_SHIFT_DR.length + 1;

/** TMS and TDI from Run-Test/Idle back to it, with `bits` shifted in, the first one first. */
export function scanPulses(register: 'IR' | 'DR', bits: string): { tms: string; tdi: string } {
  const entry = register === 'IR' ? TO_SHIFT_IR : TO_SHIFT_DR;
  return {
    tms: entry + '1'.padStart(bits.length, '0') + TO_IDLE,
    tdi: 'X'.repeat(entry.length) + bits + 'X'.repeat(TO_IDLE.length),
  };
}

/** An opcode in the order in which it is shifted. */
export function shiftOrder(opcode: string): string {
  return Array.from(opcode).reverse().join('');
}

function moves(tms: string): Pick<PortScan, 'kind' | 'tms' | 'tdi' | 'columns'> {
  return { kind: 'scan', tms, tdi: 'X'.repeat(tms.length), columns: [] };
}

type PrivateInstruction = 'SCAN' | 'STEP';

/** The scans for the tests of the logic. Each unloads the cycle that the one before it has loaded. */
class LogicScans {
  /** The cycle that is loaded, and yet to be applied. */
  last?: TestCycle;
  #instruction?: keyof JtagPort['opcodes'];
  readonly #set: TestSet;
  readonly #port: JtagPort;
  readonly #registers: Readonly<Record<PrivateInstruction, ChainData>>;
  readonly #compressed?: CompressedScans;

  constructor(set: TestSet, protocol: TestProtocol, port: JtagPort) {
    const dataOf = (own: ScanChain): ChainData => {
      const data = chainDataOf(set, own);
      return { ...data, columns: [...Array<number>(PULSES_BEFORE_DATA).fill(-1), ...data.columns] };
    };
    const [{ codec }, [chain]] = [protocol, protocol.chains];
    [this.#set, this.#port] = [set, port];
    this.#registers = { SCAN: dataOf(chain), STEP: dataOf(stepChain(chain, port)) };
    this.#compressed = codec && compressedScans(codec, logicChains(protocol), set);
  }

  select(instruction: keyof JtagPort['opcodes']): PortScan {
    this.#instruction = instruction;
    const pulses = scanPulses('IR', shiftOrder(this.#port.opcodes[instruction] ?? ''));
    return { kind: 'scan', ...pulses, columns: [], isSelection: true };
  }

  *scan(instruction: PrivateInstruction, next?: TestCycle): Generator<PortScan> {
    const [{ last }, { tests }, { enter, leave, columns }] = [this, this.#set, this.#registers[instruction]];
    if (this.#instruction !== instruction) yield { ...this.select(instruction), load: last?.test };
    const pulses = scanPulses('DR', `0${enter(next && loadedValues(tests[next.test], next.cycle))}`);
    const captured = last && leave(tests[last.test][last.cycle].capture);
    const tdo = captured && ('X'.repeat(PULSES_BEFORE_DATA) + captured).padEnd(pulses.tms.length, 'X');
    yield { kind: 'scan', ...pulses, tdo, columns, load: next?.test, unload: last };
    this.last = next;
  }

  /** Unloads the last cycle from the chain, and loads the next: each through the codec if it has a mask. */
  *exchange(next?: TestCycle): Generator<PortScan> {
    const { last } = this;
    const [unload, load] = [this.#stateOf(last, 'capture'), this.#stateOf(next, 'load')];
    if (!this.#compressed || !(unload ?? load)) {
      yield* this.scan('SCAN', next);
      return;
    }
    if (last && !unload) yield* this.scan('SCAN');
    yield* this.scan('STEP', load && next);
    const { entering, leaving } = this.#compressed.streamsOf({ kind: 'scan', unload, load });
    const pulses = scanPulses('DR', entering[0]);
    // Capture-DR makes the first shift. The codec then rests for one, while its enable comes on.
    const atPulses = <Value>([first, ...others]: readonly Value[], none: Value): Value[] =>
      Array.from(pulses.tms, (_, at) =>
        at === TO_SHIFT_DR.length ? first : (others[at - TO_SHIFT_DR.length - 2] ?? none),
      );
    const tdo = leaving && atPulses(Array.from(leaving[0].slice(0, -1)), 'X').join('');
    const columns = atPulses(this.#compressed.compactor.columns[0], -1);
    yield { ...this.select('CODEC'), load: (last ?? next)?.test };
    yield { kind: 'scan', ...pulses, tdo, columns, load: load?.test, unload: unload && last, isCompressed: true };
    if (next && !load) yield* this.scan('SCAN', next);
  }

  /** There is none unless the cycle is compressed. */
  #stateOf(at: TestCycle | undefined, part: 'load' | 'capture'): State | undefined {
    const cycle = at && this.#set.tests[at.test][at.cycle];
    return at && cycle?.mask !== undefined ? { test: at.test, values: cycle[part], mask: cycle.mask } : undefined;
  }
}

/** The operations for tests, in order. The port is left in Test-Logic-Reset. */
export function* portOperations(set: TestSet, protocol: TestProtocol, port: JtagPort): Generator<PortOperation> {
  const scans = new LogicScans(set, protocol, port);
  const inLogic = reorder(
    set.scan,
    logicChain(protocol.chains[0], port).cells.map(({ name }) => name),
  );
  for (const [test, cycles] of set.tests.entries()) {
    if (isPortTest(cycles)) {
      if (scans.last) yield* scans.exchange();
      for (const cycle of cycles.keys()) yield { kind: 'cycle', test, cycle };
      continue;
    }
    if (!scans.last) {
      yield { kind: 'reset', test };
      for (const each of [moves(`${TO_RESET}0`), scans.select('SCAN')]) yield { ...each, load: test, isSetup: true };
    }
    for (const [cycle, { load }] of cycles.entries()) {
      const shifts = cycle === 0 || /[01]/.test(inLogic(load) + inLogic(cycles[cycle - 1].capture));
      yield* shifts ? scans.exchange({ test, cycle }) : scans.scan('STEP', { test, cycle });
    }
  }
  if (!scans.last) return;
  yield* scans.exchange();
  yield { ...moves(TO_RESET), isSetup: true };
}

/** The cycles of a tester for them. */
export function countPortCycles(set: TestSet, protocol: TestProtocol, port: JtagPort): number {
  let count = 0;
  for (const operation of portOperations(set, protocol, port))
    count += operation.kind === 'scan' ? operation.tms.length : 1;
  return count;
}
