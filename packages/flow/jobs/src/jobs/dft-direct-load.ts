import { insertDirectLoad } from '@dft/isg';
import { nonScanMethod } from '../non-scan.js';

export const { run, apply } = nonScanMethod(insertDirectLoad);
