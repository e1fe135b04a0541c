/** Every error and warning that Tauforge reports. Scripts may rely on these codes; docs/diagnostics.md explains them. */
export type DiagnosticCode =
  // The command line and the run folder
  | 'usage'
  | 'unreadable-file'
  | 'unwritable-output'
  | 'output-exists'
  // Any file
  | 'empty-file'
  | 'wrong-format'
  | 'damaged-file'
  | 'too-large'
  | 'syntax'
  // Netlists
  | 'unknown-gate'
  | 'gate-inputs'
  | 'multiple-drivers'
  | 'combinational-loop'
  | 'undriven-net'
  | 'no-outputs'
  | 'initial-values'
  | 'cannot-convert'
  | 'unknown-pin'
  | 'unknown-cell'
  | 'top-module'
  | 'recursive-module'
  | 'duplicate-name'
  | 'bad-connection'
  | 'port-width'
  | 'not-structural'
  // Patterns
  | 'unknown-signal'
  | 'duplicate-signal'
  | 'pattern-width'
  | 'pattern-value'
  | 'state-not-loaded';
