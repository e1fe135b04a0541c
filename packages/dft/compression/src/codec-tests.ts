// The tests of the chains and of the codec. The chip stays in shift mode, so they give back what they load.
import { Random } from '@core/execution';
import type { ScanCodec, Test, TestProtocol } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { restingInputs } from '@dft/model/internal';
import { countVariables, loadFunctions, hasOddParity } from '@io/patterns/internal';
import { scanTests } from '@sim/fault/internal';

export function withMask(test: Test, mask: number): Test {
  return test.map((cycle) => ({ ...cycle, mask }));
}

const MOST_DRAWS = 1000;

/**
 * Whether the short chains whose cells a mask shows hold both values. One whose clock is late then fails, as it takes the
 * decompressor's bits a cycle early.
 */
function isMixed(
  { channels }: ScanCodec,
  { chains }: TestProtocol,
  mask: number,
  valueOf: (cell: string) => number,
): boolean {
  return channels.every(({ chains: short }, channel) => {
    let end = 0;
    return short.every(({ length }, chain) => {
      const cells = chains[channel].cells.slice(end, (end += length));
      const isShown = chain === mask - 1 || chain === mask - 2;
      return !isShown || new Set(cells.map(({ name, inverted }) => valueOf(name) ^ Number(inverted))).size > 1;
    });
  });
}

/** One for the bypass, whose random bits try the scan enable of each cell in many states, and one for each mask. */
export function generateCodecTests(
  { circuit: { netlist }, access }: TestModel,
  codec: ScanCodec,
): { bypass: Test; compressed: Test[] } {
  const [{ scanned }, { protocol }, random] = [access, access.trace, new Random(1)];
  const functions = loadFunctions(codec, protocol.chains);
  const draw = (count: number): string => Array.from({ length: count }, () => random.below(2)).join('');
  const encodable = (mask: number): string => {
    for (let draws = 1; ; draws++) {
      const variables = BigInt(`0b${draw(countVariables(codec))}1`);
      const valueOf = (cell: string): number => Number(hasOddParity(variables & (functions.get(cell) ?? 0n)));
      if (draws === MOST_DRAWS || isMixed(codec, protocol, mask, valueOf))
        return Array.from(scanned, (net) => valueOf(netlist.names[net])).join('');
    }
  };
  const masks = [...Array(Math.max(...codec.channels.map(({ chains }) => chains.length)) + 1).keys()];
  const inputs = restingInputs(netlist, protocol);
  const loads = [draw(scanned.length), ...masks.map(encodable)];
  const [bypass, ...others] = scanTests(
    netlist,
    loads.map((load) => inputs + load),
    scanned,
  ).tests;
  return { bypass, compressed: others.map((test, at) => withMask(test, masks[at])) };
}
