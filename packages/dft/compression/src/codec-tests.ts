// The tests of the chains and of the codec. The chip stays in shift mode, so they give back what they load.
import { Random } from '@core/execution';
import type { ScanCodec, Test } from '@core/patterns';
import type { TestModel } from '@dft/model';
import { restingInputs } from '@dft/model/internal';
import { countVariables, loadFunctions, hasOddParity } from '@io/patterns/internal';
import { scanTests } from '@sim/fault/internal';

export function withMask(test: Test, mask: number): Test {
  return test.map((cycle) => ({ ...cycle, mask }));
}

/**
 * One for the bypass, whose random bits try the scan enable of each cell in many states, and one for each mask.
 */
export function generateCodecTests(
  { circuit: { netlist }, access }: TestModel,
  codec: ScanCodec,
): { bypass: Test; compressed: Test[] } {
  const [{ scanned }, { protocol }, random] = [access, access.trace, new Random(1)];
  const functions = loadFunctions(codec, protocol.chains);
  const draw = (count: number): string => Array.from({ length: count }, () => random.below(2)).join('');
  const encodable = (): string => {
    const variables = BigInt(`0b${draw(countVariables(codec))}1`);
    return Array.from(scanned, (net) =>
      Number(hasOddParity(variables & (functions.get(netlist.names[net]) ?? 0n))),
    ).join('');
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
