// How the paths of other tools become our names of pins and lines.
import type { Circuit } from '@core/design';
import { canonicalLine, escapeName, findLine, GateType, lineName, pinLine, type Netlist } from '@core/netlist';
import { netlistOf, type Target } from '../columns.js';

/** As it is and with `/` for `.`, each also without the top module in front. Escaped names lose their backslash. */
function spellingsOf(path: string, top: string): string[] {
  const plain = path.replace(/^\//, '').replace(/\\([^\s/]*) ?/g, '$1');
  return [plain, plain.replaceAll('.', '/')].flatMap((each) =>
    each.startsWith(`${top}/`) ? [each, each.slice(top.length + 1)] : [each],
  );
}

/** Tessent calls the pins of a Verilog primitive `OUT`, and `IN` or `IN0`, `IN1`…. */
function primitivePinFinder(
  { design, netlist, netOf }: Circuit,
  hasPins: boolean,
): (name: string) => string | undefined {
  let byName: Map<string, (typeof design.instances)[number]> | undefined;
  return (name) => {
    const [, instanceName, pin, number = '0'] = /^(.+)\/(OUT|IN(\d+)?)$/.exec(name) ?? [];
    if (!pin) return undefined;
    byName ??= new Map(design.instances.map((instance) => [instance.name, instance]));
    const instance = byName.get(instanceName);
    if (instance?.cell.origin !== 'generic' || instance.cell.storage || instance.outputs.length !== 1) return undefined;
    if (hasPins) {
      const own = pin === 'OUT' ? instance.cell.outputs[0].name : instance.cell.inputs.at(Number(number));
      return own && `${instanceName}/${own}`;
    }
    const gate = netOf.at(instance.outputs[0]) ?? -1;
    if (instance.outputs[0] < 0 || gate < 0) return undefined;
    if (pin === 'OUT') return lineName(netlist, gate);
    const input = instance.inputs.at(Number(number));
    if (input === undefined || netlist.faninOf(gate).at(Number(number)) !== netOf[input]) return undefined;
    return lineName(netlist, canonicalLine(netlist, pinLine(netlist, netlist.faninStart[gate] + Number(number))));
  };
}

/** The fault of an output port is on the branch to it, if its net has others. */
function outputBranch(netlist: Netlist, name: string): string | undefined {
  const branch = `${escapeName(name)}->(output)`;
  const net = netlist.find(name);
  return net === undefined || netlist.types[net] === GateType.Input || findLine(netlist, branch) === undefined
    ? undefined
    : branch;
}

/** Gives the names under which a path may be in our fault list, the likeliest first. */
export function pathSpeller(target: Target, hasPins: boolean): (path: string) => string[] {
  const netlist = netlistOf(target);
  const findPrimitivePin = 'netlist' in target ? primitivePinFinder(target, hasPins) : undefined;
  return (path) =>
    spellingsOf(path, netlist.name).flatMap((name) => [
      (hasPins ? undefined : outputBranch(netlist, name)) ?? name,
      ...[findPrimitivePin?.(name) ?? []].flat(),
    ]);
}
