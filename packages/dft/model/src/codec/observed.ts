import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { ScanCodec, Test, TestProtocol, TestSet } from '@core/patterns';
import { badTest, chainsSuffice, compressedScans, logicChains } from '@io/patterns/internal';
import { shiftsWithin } from '../chip/shift-cycles.js';

export function isCompressed(test: Test): boolean {
  return test.some(({ mask }) => mask !== undefined);
}

/** Tells what keeps a tester from applying a test through a codec, if anything. */
function problemFinder(set: TestSet, protocol: TestProtocol, codec: ScanCodec): (test: Test) => string | undefined {
  const { encoder, compactor } = compressedScans(codec, logicChains(protocol), set);
  const [enable, shifts] = [set.inputs.indexOf(codec.enable), shiftsWithin(set, protocol)];
  return (test) => {
    const [{ mask = -1, load }] = test;
    if (test.some((cycle) => cycle.mask !== mask)) return 'its cycles have different masks';
    if (mask > compactor.lastMask) return `there is no mask ${mask}`;
    if (!protocol.jtag && test.some(({ inputs }) => inputs[enable] !== '0'))
      return `${quote(codec.enable)} is not 0 in all its cycles`;
    if (shifts(test)) return 'it scans between its cycles';
    return encoder.encode(load) ? undefined : 'the decompressor cannot make its load';
  };
}

/** Throws an `InputError` unless a tester can apply the tests that are marked as compressed. `locate` finds a test in its file. */
export function checkCompressed(set: TestSet, protocol: TestProtocol, locate?: (test: number) => SourceLocation): void {
  const [{ codec }, first] = [protocol, set.tests.findIndex(isCompressed)];
  if (first < 0) return;
  if (!codec || !chainsSuffice(set, protocol)) {
    const message = `test ${first} is marked as compressed, but no decompressor is known to load its flip-flops`;
    const remedy = 'Give the design.v of the run that made the tests, with its protocol.json beside it.';
    throw new InputError({ code: 'not-applicable', message, remedy, location: locate?.(first) });
  }
  const findProblem = problemFinder(set, protocol, codec);
  set.tests.forEach((test, index) => {
    const problem = isCompressed(test) ? findProblem(test) : undefined;
    if (problem) throw badTest(index, problem, locate?.(index));
  });
}

/** The tests as far as a tester sees their captures, and with the compactor through which a simulation must see them too. */
export function asObserved(set: TestSet, protocol: TestProtocol): TestSet {
  const { codec } = protocol;
  if (!codec || !set.tests.some(isCompressed)) return set;
  const { compactor } = compressedScans(codec, logicChains(protocol), set);
  return {
    ...set,
    tests: set.tests.map((test) =>
      test.map((cycle) =>
        cycle.mask === undefined ? cycle : { ...cycle, capture: compactor.observed(cycle.capture, cycle.mask) },
      ),
    ),
    compactor: compactor.slices.flat().map((slice) => slice.map(({ column }) => set.scan[column])),
  };
}
