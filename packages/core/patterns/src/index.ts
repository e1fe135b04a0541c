export { accessOf, bindTests, type BoundAccess } from './access.js';
export type { AccessKind, ScanCell, ScanChain, TestProtocol } from './protocol.js';
export { testerCycles, type Cycle, type Test, type TestAccess, type TestSet } from './test-set.js';
