import { generateTests } from '@atpg/stuck-at';
import { Budget } from '@core/execution';
import { FaultReason, FaultStatus } from '@core/faults';
import { GateType, type Netlist } from '@core/netlist';
import { withUnknownsAs } from '@core/netlist/internal';
import type { TransitionOptions } from './options.js';

/** Tells, for each of some faults, whether it is proved to have no test in a circuit under these options. */
export type Prover = (netlist: Netlist, faults: Int32Array, options: TransitionOptions) => Promise<boolean[]>;

/**
 * Says why each of some faults has no test, by lifting the limits one after the other: those on the pins, then the unknown
 * values. Only a fault that has no test even then gets a reason that makes it untestable.
 */
export async function explainImpossible(
  netlist: Netlist,
  faults: Int32Array,
  options: TransitionOptions & { readonly hasUnknownState?: boolean },
  prove: Prover,
): Promise<Uint8Array> {
  const budget = new Budget({ ...options, onProgress: undefined });
  const { launch, constraints, enables, holdInputs, maskOutputs, hidden, hasUnknownState, abortLimit } = options;
  const asStuck = (
    await generateTests(netlist, {
      ...budget.remaining,
      effort: 'fast',
      abortLimit,
      faults,
      hidden,
      constraints: new Map(),
    })
  ).faults;
  const reasons = asStuck.reason.map((reason, index) =>
    asStuck.status[index] === FaultStatus.Untestable ? reason : FaultReason.None,
  );
  const lift = async (circuit: Netlist, lifted: TransitionOptions, reason: FaultReason): Promise<void> => {
    const open = Int32Array.from(reasons.keys()).filter((index) => reasons[index] === FaultReason.None);
    if (open.length === 0) return;
    const impossible = await prove(
      circuit,
      open.map((index) => faults[index]),
      { ...lifted, ...budget.remaining, effort: 'fast' },
    );
    open.forEach((index, position) => impossible[position] || (reasons[index] = reason));
  };

  // A skewed load is made by the enables, so they stay.
  const free = {
    ...options,
    constraints: undefined,
    holdInputs: false,
    maskOutputs: false,
    enables: launch === 'skewed-load' ? enables : undefined,
  };
  if (constraints?.size || holdInputs || maskOutputs || (enables?.size && !free.enables))
    await lift(netlist, free, FaultReason.PinConstraint);
  if (hidden?.length || (launch === 'skewed-load' && enables?.size))
    return reasons.map((reason) => reason || (hidden?.length ? FaultReason.UnknownValue : FaultReason.PinConstraint));
  if (netlist.hasUnknowns || hasUnknownState) {
    const known = withUnknownsAs(netlist, GateType.Input);
    await lift(known, hasUnknownState ? { ...free, scanned: undefined } : free, FaultReason.UnknownValue);
  }
  return reasons.map((reason) => reason || FaultReason.NoLaunch);
}
