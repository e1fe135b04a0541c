import type { LineFaultModel } from '@core/faults';
import type { Word } from '../words.js';

/** A fault as TetraMAX or Tessent lists it. Its class is that tool's verdict, and is not read. */
export interface ToolFault {
  /** The path of a pin, or a port. */
  readonly site: Word;
  /** The stuck value. A slow rise is 0, and a slow fall 1. */
  readonly value: number;
  /** Tessent's plain lists do not say. */
  readonly model?: LineFaultModel;
}
