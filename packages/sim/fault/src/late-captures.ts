import type { Kernel } from '@sim/kernel';

/** A test as the kernel takes it. `whole` has the state in the place of each `-`. */
export interface KernelTest {
  readonly stimuli: readonly string[];
  readonly whole: readonly string[];
  readonly expected: readonly string[];
}

function isOpposite(expected: string, response: string): boolean {
  for (let index = 0; index < expected.length; index++)
    if (expected[index] !== 'X' && response[index] !== 'X' && expected[index] !== response[index]) return true;
  return false;
}

/** The expected response of a cycle, with a `0` also for each flip-flop whose wrong capture would show in a later one. */
export function seenAfter(kernel: Kernel, { stimuli, whole, expected }: KernelTest, cycle: number): string {
  const { inputs, outputs, flipFlops } = kernel.netlist;
  const seen = Array.from(expected[cycle]);
  const state = whole.at(cycle + 1);
  if (state === undefined) return expected[cycle];
  const carried = [...flipFlops.keys()].filter(
    (index) =>
      seen[outputs.length + index] === 'X' &&
      stimuli[cycle + 1][inputs.length + index] === '-' &&
      state[inputs.length + index] !== 'X',
  );
  for (let start = 0; start < carried.length; start += kernel.lanes) {
    const block = carried.slice(start, start + kernel.lanes);
    kernel.apply(
      block
        .map((index) => inputs.length + index)
        .map((at) => state.slice(0, at) + String(1 - Number(state[at])) + state.slice(at + 1)),
    );
    let lanes = [...block.keys()];
    for (let later = cycle + 1; later < stimuli.length && lanes.length > 0; later++) {
      kernel.applyToAll(stimuli[later]);
      kernel.simulate();
      lanes = lanes.filter((lane) => {
        const shows = isOpposite(expected[later], kernel.response(lane));
        if (shows) seen[outputs.length + block[lane]] = '0';
        return !shows && kernel.stimulus(lane) !== whole[later];
      });
      kernel.clock();
    }
  }
  return seen.join('');
}
