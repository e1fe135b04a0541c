/** Whose a fault's line is. */
export enum FaultPart {
  Logic,
  Reset,
  Clock,
  /** Logic that was added for test, or a scan path that was there already. */
  Dft,
}

/** Uncollapsed faults in the user's terms; the arrays run in parallel. Two pins on one wire are the same `StuckAt`. */
export interface FaultList {
  readonly faults: Int32Array;
  /** A `FaultPart` for each fault. */
  readonly parts: Uint8Array;
  /** Each fault's site as `instance/pin` or a port. Without these, the names of the lines are the user's own. */
  readonly pins?: readonly string[];
  /** For paths, which are too many to spell out in advance: the pin or the port at each line that has one. */
  readonly pinOfLine?: ReadonlyMap<number, string>;
}

/** The faults of a list at the given indices. */
export function selectFaults({ faults, parts, pins }: FaultList, indices: readonly number[]): FaultList {
  return {
    faults: Int32Array.from(indices, (index) => faults[index]),
    parts: Uint8Array.from(indices, (index) => parts[index]),
    pins: pins && indices.map((index) => pins[index]),
  };
}
