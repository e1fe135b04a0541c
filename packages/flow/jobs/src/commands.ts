import type { Command } from './command.js';
import { atpg } from './definitions/atpg.js';
import { compare } from './definitions/compare.js';
import { convert } from './definitions/convert.js';
import { cris } from './definitions/dft-cris.js';
import { isg } from './definitions/dft-isg.js';
import { scan } from './definitions/dft-scan.js';
import { fsim } from './definitions/fsim.js';
import { info } from './definitions/info.js';

/** Every command. The command line is made from this table alone, and so are the rows of `compare`. */
export const commands: readonly Command[] = [atpg, fsim, scan, isg, cris, compare, info, convert];
