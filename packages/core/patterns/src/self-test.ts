/** Equal cycles of a tester. Each string has a `0`, `1` or `X` for each name in the matching list of its `SelfTest`. */
export interface SelfTestStep {
  readonly inputs: string;
  readonly outputs: string;
  readonly cycles: number;
}

/** How a tester runs the self-test of a chip. The inputs that it does not list may have any value. */
export interface SelfTest {
  readonly patterns: number;
  /** What a good chip compares its signature register with, as `0x` and hexadecimal digits. */
  readonly signature: string;
  /** The nets of that register, the lowest bit first. */
  readonly register: readonly string[];
  /** After so many steps, the register holds the signature. */
  readonly signedAfter: number;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly steps: readonly SelfTestStep[];
}

/** The cycles of a tester for a self-test. */
export function selfTestCycles({ steps }: Pick<SelfTest, 'steps'>): number {
  return steps.reduce((sum, { cycles }) => sum + cycles, 0);
}
