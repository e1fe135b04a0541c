import type { Command } from './command.js';
import { falsePaths } from './definitions/analyze-false-paths.js';
import { structure } from './definitions/analyze-structure.js';
import { testability } from './definitions/analyze-testability.js';
import { atpg } from './definitions/atpg.js';
import { compare } from './definitions/compare.js';
import { convert } from './definitions/convert.js';
import { counterCycle } from './definitions/dft-counter-cycle.js';
import { cris } from './definitions/dft-cris.js';
import { directLoad } from './definitions/dft-direct-load.js';
import { hold } from './definitions/dft-hold.js';
import { isg } from './definitions/dft-isg.js';
import { istg } from './definitions/dft-istg.js';
import { scan } from './definitions/dft-scan.js';
import { spc } from './definitions/dft-spc.js';
import { stateObservable } from './definitions/dft-state-observable.js';
import { stateShiftable } from './definitions/dft-state-shiftable.js';
import { synchronize } from './definitions/dft-synchronize.js';
import { testPoints } from './definitions/dft-test-points.js';
import { thru } from './definitions/dft-thru.js';
import { fsim } from './definitions/fsim.js';
import { info } from './definitions/info.js';

/** Every command. The command line is made from this table alone, and so are the rows of `compare`. */
export const commands: readonly Command[] = [
  atpg,
  fsim,
  scan,
  hold,
  isg,
  cris,
  istg,
  directLoad,
  synchronize,
  stateObservable,
  stateShiftable,
  counterCycle,
  testPoints,
  thru,
  spc,
  compare,
  structure,
  testability,
  falsePaths,
  info,
  convert,
];
