import { escapeName, GateType, type Netlist } from '@core/netlist';
import { isConstant, KEYWORDS } from './keywords.js';

/** A netlist in the ISCAS bench format. Gates come in simulation order. */
export function writeBench(netlist: Netlist): string {
  const { types, fanin, faninStart, inputs, outputs, flipFlops } = netlist;
  const names = netlist.names.map(escapeName);
  const lines = [
    `# ${escapeName(netlist.name)}`,
    `# inputs: ${inputs.length}, outputs: ${outputs.length}, flip-flops: ${flipFlops.length}, gates: ${netlist.gateCount}`,
    '',
  ];
  for (const net of inputs) lines.push(`INPUT(${names[net]})`);
  for (const net of outputs) lines.push(`OUTPUT(${names[net]})`);
  lines.push('');
  for (let net = 0; net < netlist.size; net++) {
    const type: GateType = types[net];
    if (type === GateType.Input) continue;
    let pins = '';
    for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) pins += (pins && ', ') + names[fanin[pin]];
    lines.push(`${names[net]} = ${KEYWORDS[type]}${isConstant(type) ? '' : `(${pins})`}`);
  }
  lines.push('');
  return lines.join('\n');
}
