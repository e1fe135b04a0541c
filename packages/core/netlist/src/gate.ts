/** What drives a net. The types before `Buffer` are sources: within a cycle, their value depends on no other net. */
export enum GateType {
  Input,
  /** Takes its one input at the end of every cycle. */
  FlipFlop,
  Zero,
  One,
  /** A value that nobody controls or knows: an undriven net, the output of a black box. */
  Unknown,
  Buffer,
  Not,
  And,
  Nand,
  Or,
  Nor,
  Xor,
  Xnor,
}

/** Whether a net of this type depends on no other within a cycle. */
export function isSource(type: GateType): boolean {
  return type < GateType.Buffer;
}

/** Whether a gate is NOT, NAND, NOR or XNOR. */
export function isInverting(type: GateType): boolean {
  return type === GateType.Not || type === GateType.Nand || type === GateType.Nor || type === GateType.Xnor;
}

/** Whether a gate is XOR or XNOR. */
export function isParity(type: GateType): boolean {
  return type >= GateType.Xor;
}

/** The input value that decides a gate's output alone. Buffers and inverters count as one-input AND and NAND. */
export function controllingValue(type: GateType): 0 | 1 {
  return type === GateType.Or || type === GateType.Nor ? 1 : 0;
}
