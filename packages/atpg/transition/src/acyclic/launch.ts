import type { SequentialKernel } from '@analysis/structure';
import { InputError } from '@core/diagnostics';
import type { TransitionOptions } from '../options.js';

/** Refuses a launch that partial scan cannot make. */
export function checkKernelLaunch({ scanned }: SequentialKernel, { launch }: TransitionOptions): void {
  if (launch !== 'skewed-load' || !scanned.includes(1)) return;
  throw new InputError({
    code: 'not-applicable',
    message: 'a skewed load needs full scan',
    remedy: 'Use --launch broadside or --launch enhanced, or --scan full.',
  });
}

/** The inputs that the kernel holds, the scan enables at rest, and the constraints. */
export function heldInputs(kernel: SequentialKernel, options: TransitionOptions): Map<number, 0 | 1> {
  const { netlist, constants } = kernel;
  const held = new Map<number, 0 | 1>();
  for (const net of netlist.inputs) if (constants[net] >= 0) held.set(net, constants[net] === 1 ? 1 : 0);
  for (const [net, shifting] of options.enables ?? []) held.set(net, shifting === 1 ? 0 : 1);
  return new Map([...held, ...(options.constraints ?? [])]);
}
