import { GateType } from '@core/netlist';

/** How each driver is written. */
export const KEYWORDS: Readonly<Record<GateType, string>> = {
  [GateType.Input]: 'INPUT',
  [GateType.FlipFlop]: 'DFF',
  [GateType.Zero]: 'gnd',
  [GateType.One]: 'vdd',
  [GateType.Unknown]: 'UNKNOWN',
  [GateType.Buffer]: 'BUFF',
  [GateType.Not]: 'NOT',
  [GateType.And]: 'AND',
  [GateType.Nand]: 'NAND',
  [GateType.Or]: 'OR',
  [GateType.Nor]: 'NOR',
  [GateType.Xor]: 'XOR',
  [GateType.Xnor]: 'XNOR',
};

const GATE_TYPES = new Map<string, GateType>([
  ...Object.entries(KEYWORDS).map(([type, keyword]): [string, GateType] => [keyword.toUpperCase(), Number(type)]),
  ['BUF', GateType.Buffer],
  ['INV', GateType.Not],
  ['NXOR', GateType.Xnor],
]);
GATE_TYPES.delete('INPUT');

/** The gate that a keyword stands for, in any letter case. */
export function gateType(keyword: string): GateType | undefined {
  return GATE_TYPES.get(keyword) ?? GATE_TYPES.get(keyword.toUpperCase());
}

export function isConstant(type: GateType | undefined): type is GateType.Zero | GateType.One {
  return type === GateType.Zero || type === GateType.One;
}
