// The parts of the register of `SCAN`.
import type { JtagPort, ScanChain, TestProtocol } from '@core/patterns';

/** The part of the chain that only `SCAN` shifts. */
export function logicChain({ cells, ...ends }: ScanChain, { stepLength }: JtagPort): ScanChain {
  return { ...ends, cells: cells.slice(0, cells.length - stepLength) };
}

/** Under `STEP` the data does not pass the inverters of that part. */
export function stepChain({ cells, inverted, ...ends }: ScanChain, { stepLength }: JtagPort): ScanChain {
  const own = cells.slice(cells.length - stepLength).map((cell) => ({ ...cell, inverted: cell.inverted !== inverted }));
  return { ...ends, cells: own, inverted: false };
}

/** The chains of a design's own flip-flops, which are those that a codec serves. */
export function logicChains({ chains, jtag }: Pick<TestProtocol, 'chains' | 'jtag'>): readonly ScanChain[] {
  return jtag ? chains.map((chain) => logicChain(chain, jtag)) : chains;
}
