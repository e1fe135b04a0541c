// The fault-free run: the signature, or the unknown values that are in its way.
import { StoppedError } from '@core/diagnostics';
import type { Budget } from '@core/execution';
import type { Chip } from './chip.js';
import { PatternStream } from './stream.js';

export interface Signing {
  /** There is none if an unknown value reaches the register. */
  readonly signature?: number;
  /** The scan cells that capture one, by their instances, and the observed nets that have one, by name. */
  readonly cells: ReadonlySet<number>;
  readonly outputs: ReadonlySet<string>;
  /** Whether it is unknown if a clock arrives at some scan cell. */
  readonly hasUnknownClock: boolean;
}

/** Simulates every pattern in three values, with all functional inputs and all unscanned state unknown. */
export async function sign(chip: Chip, budget: Budget): Promise<Signing> {
  const { plan, chains, register, observed, circuit } = chip;
  const stream = new PatternStream(chip);
  const scanned = new Set(chains.flat().map(({ net }) => net));
  const clocks = [...new Set(circuit.registers.flatMap(({ net, high }) => (scanned.has(net) ? high : [])))];
  const [cells, outputs] = [new Set<number>(), new Set<string>()];
  let [signature, isSpoilt, hasUnknownClock] = [0, false, false];
  for (const { first, count, signatures } of stream.batches()) {
    const isUnknown = (net: number): boolean => stream.isUnknown(stream.overlay.net(net), count);
    chains.forEach((stages, chain) =>
      stages.forEach((stage, position) => {
        if (stream.isUnknown(stream.nextOf(stage), count)) cells.add(plan.chains[chain].cells[position].instance);
      }),
    );
    for (const [name, net] of observed) if (isUnknown(net)) outputs.add(name);
    hasUnknownClock ||= clocks.some(isUnknown);
    isSpoilt ||= cells.size > 0 || register.some((stage) => stream.isUnknown(stream.nextOf(stage), count));
    signature = signatures[count];
    if (await budget.proceed(() => ({ phase: 'signing', total: 0, detected: 0, decided: 0, tests: first }))) continue;
    const [message, remedy] = ['the signature was not ready in time', 'Allow more time, or give fewer --patterns.'];
    throw new StoppedError(budget.stopped ?? 'time-limit', { code: 'not-applicable', message, remedy });
  }
  return { signature: isSpoilt ? undefined : signature, cells, outputs, hasUnknownClock };
}
