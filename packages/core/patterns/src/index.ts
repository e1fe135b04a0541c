export { accessOf, bindTests, type BoundAccess } from './access.js';
export type { CodecChannel, ScanCodec, ShortChain } from './codec.js';
export { isPortTest, type BoundaryCell, type JtagInstruction, type JtagPins, type JtagPort } from './jtag.js';
export type { AccessKind, ScanCell, ScanChain, TestProtocol } from './protocol.js';
export { selfTestCycles, type SelfTest, type SelfTestStep } from './self-test.js';
export { isStableTapState, nextTapState, type TapState } from './tap.js';
export { testerCycles, type Cycle, type Test, type TestAccess, type TestSet } from './test-set.js';
