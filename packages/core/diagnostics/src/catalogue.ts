/** Every error and warning that Tauforge reports. Scripts may rely on these codes. */
export type DiagnosticCode = 'combinational-loop' | 'multiple-drivers' | 'unknown-signal' | 'pattern-width';
