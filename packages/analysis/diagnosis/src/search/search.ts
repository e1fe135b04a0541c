import type { BridgeEnds } from './bridge-ends.js';
import type { FaultSites } from './fault-sites.js';
import type { Judge } from './judge.js';
import type { ScanPath } from './scan-path.js';

/** What the searches of one log share. The lists that few logs need are made on demand. */
export interface Search {
  readonly judge: Judge;
  readonly sites: FaultSites;
  ends(): BridgeEnds;
  scanPath(): ScanPath;
}
