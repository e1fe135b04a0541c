import { insertHold } from '@dft/scan';
import { nonScanMethod } from '../non-scan.js';

export const { run, apply } = nonScanMethod(insertHold);
