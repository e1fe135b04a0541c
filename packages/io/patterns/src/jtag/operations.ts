// How tests are applied through a JTAG port. A cycle of the design's logic is the Capture-DR of a scan, which applies what
// the scan before it has loaded. The register then rests in the first Shift-DR, while the scan enable comes back on.
import { isPortTest, type JtagPort, type ScanChain, type TestProtocol, type TestSet } from '@core/patterns';
import { chainDataOf, type ChainData, type TestCycle } from '../chain-data.js';
import { loadedValues, reorder } from '../schedule.js';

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

/** The part of the chain that only `SCAN` shifts. */
export function logicChain({ cells, ...ends }: ScanChain, { stepLength }: JtagPort): ScanChain {
  return { ...ends, cells: cells.slice(0, cells.length - stepLength) };
}

/** Under `STEP` the data does not pass the inverters of that part. */
function stepChain({ cells, inverted, ...ends }: ScanChain, { stepLength }: JtagPort): ScanChain {
  const own = cells.slice(cells.length - stepLength).map((cell) => ({ ...cell, inverted: cell.inverted !== inverted }));
  return { ...ends, cells: own, inverted: false };
}

type PrivateInstruction = 'SCAN' | 'STEP';

/** The scans for the tests of the logic. Each unloads the cycle that the one before it has loaded. */
class LogicScans {
  /** The cycle that is loaded, and yet to be applied. */
  last?: TestCycle;
  #instruction?: PrivateInstruction;
  readonly #set: TestSet;
  readonly #port: JtagPort;
  readonly #registers: Readonly<Record<PrivateInstruction, ChainData>>;

  constructor(set: TestSet, chain: ScanChain, port: JtagPort) {
    const dataOf = (own: ScanChain): ChainData => {
      const data = chainDataOf(set, own);
      return { ...data, columns: [...Array<number>(PULSES_BEFORE_DATA).fill(-1), ...data.columns] };
    };
    [this.#set, this.#port] = [set, port];
    this.#registers = { SCAN: dataOf(chain), STEP: dataOf(stepChain(chain, port)) };
  }

  select(instruction: PrivateInstruction): PortScan {
    this.#instruction = instruction;
    return { kind: 'scan', ...scanPulses('IR', shiftOrder(this.#port.opcodes[instruction])), columns: [] };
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
}

/** The operations for tests, in order. The port is left in Test-Logic-Reset. */
export function* portOperations(
  set: TestSet,
  { chains: [chain] }: TestProtocol,
  port: JtagPort,
): Generator<PortOperation> {
  const scans = new LogicScans(set, chain, port);
  const inLogic = reorder(
    set.scan,
    logicChain(chain, port).cells.map(({ name }) => name),
  );
  for (const [test, cycles] of set.tests.entries()) {
    if (isPortTest(cycles)) {
      if (scans.last) yield* scans.scan('SCAN');
      for (const cycle of cycles.keys()) yield { kind: 'cycle', test, cycle };
      continue;
    }
    if (!scans.last) {
      yield { kind: 'reset', test };
      for (const each of [moves(`${TO_RESET}0`), scans.select('SCAN')]) yield { ...each, load: test, isSetup: true };
    }
    for (const [cycle, { load }] of cycles.entries()) {
      const shifts = cycle === 0 || /[01]/.test(inLogic(load) + inLogic(cycles[cycle - 1].capture));
      yield* scans.scan(shifts ? 'SCAN' : 'STEP', { test, cycle });
    }
  }
  if (!scans.last) return;
  yield* scans.scan('SCAN');
  yield { ...moves(TO_RESET), isSetup: true };
}

/** The cycles of a tester for them. */
export function countPortCycles(set: TestSet, protocol: TestProtocol, port: JtagPort): number {
  let count = 0;
  for (const operation of portOperations(set, protocol, port))
    count += operation.kind === 'scan' ? operation.tms.length : 1;
  return count;
}
