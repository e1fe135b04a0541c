import { lowerDesign } from '@core/design';
import { latchStatesOf, scannableOf } from './chip/latches.js';
import { changeModel, type TestModel } from './model.js';
import { withDesign } from './prepare.js';

/**
 * The model in which tests can write latches, for tests that scan `count` flip-flops. That must be all or none: with
 * partial scan a test loads between its cycles, and no latch holds through that.
 */
export function withLatchStates(model: TestModel, count = model.access.scanned.length): TestModel {
  const { circuit, access } = model;
  const own = circuit.netlist.flipFlops;
  if (!circuit.latches?.length || latchStatesOf(circuit).length > 0 || (count > 0 && count < own.length)) return model;
  const lowered = lowerDesign(circuit.design, { ...circuit.testMode, latchStates: true });
  const flipFlops = scannableOf(lowered);
  if (flipFlops.length !== own.length) return model;
  const trace = access.trace.protocol.chains.length > 0 ? withDesign(model, lowered).access.trace : access.trace;
  const isScanned = new Set(access.scanned);
  const scanned = flipFlops.filter((_, index) => isScanned.has(own[index]));
  return changeModel(model, { circuit: lowered, access: { ...access, trace, scanned } });
}
