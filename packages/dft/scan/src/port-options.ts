/** A name that is an existing port or bit shares it, and any other adds a port. */
export interface ScanPortOptions {
  /** Default `scan_enable`. */
  readonly enable?: string;
  /**
   * One name for each chain, as a list or as the bits of a vector. A single new name is numbered if there are several
   * chains. Defaults: `scan_in` and `scan_out`.
   */
  readonly input?: string | readonly string[];
  readonly output?: string | readonly string[];
  /** The input, new or existing, that turns on the scan pins which also have a function. Default: the repairs', or `test_mode`. */
  readonly testMode?: string;
}
