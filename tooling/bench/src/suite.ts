export interface Suite {
  readonly name: string;
  readonly summary: string;
  /** How often each tool runs unless `--runs` says otherwise. */
  readonly runs: number;
  /** Its circuits, relative to the corpus. */
  files(): readonly string[];
  /** Measures some of those circuits, and returns paragraphs of Markdown. */
  run(files: readonly string[], runs: number): Promise<string[]>;
}
