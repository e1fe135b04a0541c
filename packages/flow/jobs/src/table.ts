import { falsePaths } from './commands/analyze-false-paths/command.js';
import { structure } from './commands/analyze-structure/command.js';
import { testability } from './commands/analyze-testability/command.js';
import { atpg } from './commands/atpg/command.js';
import { compare } from './commands/compare/command.js';
import { convert } from './commands/convert/command.js';
import { bist } from './commands/dft-bist/command.js';
import { counterCycle } from './commands/dft-counter-cycle/command.js';
import { cris } from './commands/dft-cris/command.js';
import { directLoad } from './commands/dft-direct-load/command.js';
import { hold } from './commands/dft-hold/command.js';
import { isg } from './commands/dft-isg/command.js';
import { istg } from './commands/dft-istg/command.js';
import { scan } from './commands/dft-scan/command.js';
import { spc } from './commands/dft-spc/command.js';
import { stateObservable } from './commands/dft-state-observable/command.js';
import { stateShiftable } from './commands/dft-state-shiftable/command.js';
import { synchronize } from './commands/dft-synchronize/command.js';
import { testPoints } from './commands/dft-test-points/command.js';
import { thru } from './commands/dft-thru/command.js';
import { exportRun } from './commands/export/command.js';
import { diagnose } from './commands/diagnose/command.js';
import { fsim } from './commands/fsim/command.js';
import { info } from './commands/info/command.js';
import type { Command } from './framework/command.js';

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
  bist,
  compare(() => commands),
  structure,
  testability,
  falsePaths,
  diagnose,
  info,
  convert,
  exportRun,
];
