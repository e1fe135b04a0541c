import type { Cell, Design } from '@core/design';
import { controllingValue, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { createLibrary, readYosysJson } from '@io/netlist';
import { mappingTo } from './mapping.js';
import { runYosys } from './run.js';
import { writeStubs } from './stubs.js';

const { One, Unknown, Zero } = GateType;

const MAP = ['strash', 'dc2', 'dch', 'amap -m'];
/** Beyond so many gate inputs, ABC's default `fx` can take minutes. `-n` picks its other implementation. */
const LARGE = 4000;

/** Rewriting misses the common factors of two-level logic, so `fx` first extracts them from covers of bounded width. */
function scriptFor({ fanin }: Netlist): string[] {
  return ['strash', 'multi -F 14', 'sop', fanin.length > LARGE ? 'fx -n' : 'fx', ...MAP, ...MAP];
}

export interface MappedLogic {
  /** The combinational logic alone. */
  readonly logic: Design;
  /** The netlist's net for each net of its ports. */
  readonly boundary: ReadonlyMap<number, number>;
  /** The netlist's nets that the logic reads. */
  readonly sources: readonly number[];
}

/** The logic between the `sources` and the `sinks`, as a module with a port for each. */
function writeLogic(netlist: Netlist, sources: readonly number[], sinks: readonly number[]): string {
  const ports = [...sources.map((net) => `input n${net}`), ...sinks.map((net) => `output o${net}`)];
  const lines = sinks.map((net) => `assign o${net} = n${net};`);
  const gates = Array.from(netlist.types, (type: GateType, net) => {
    if (isSource(type)) return type === Zero || type === One ? `wire n${net} = 1'b${type === One ? 1 : 0};` : '';
    const operator = isParity(type) ? '^' : controllingValue(type) === 1 ? '|' : '&';
    const inputs = Array.from(netlist.faninOf(net), (input) => `n${input}`);
    return `wire n${net} = ${isInverting(type) ? '~' : ''}(${operator}{${inputs.join(', ')}});`;
  });
  return `module core(${ports.join(', ')});\n${gates.join('\n')}\n${lines.join('\n')}\nendmodule\n`;
}

/** Maps a netlist's combinational logic to the given cells with ABC. Its default commands minimize the area. */
export async function mapLogic(
  netlist: Netlist,
  cells: readonly Cell[],
  commands = scriptFor(netlist),
): Promise<MappedLogic> {
  const { types, inputs, outputs, flipFlops } = netlist;
  const sources = [...inputs, ...flipFlops, ...[...types.keys()].filter((net) => types[net] === Unknown)];
  const sinks = new Set([...outputs, ...Array.from(flipFlops, (net) => netlist.faninOf(net)[0])]);
  for (const net of sources) sinks.delete(net);
  const library = createLibrary([cells]);
  const mapping = mappingTo(cells);
  const stubs = writeStubs({ modules: [], uses: new Map() }, library, mapping.cells);
  const script = `read_verilog -noblackbox core.v\ntechmap\nopt_clean -purge\n${mapping.script}\nopt_clean -purge\nwrite_json core.json`;
  const { files } = await runYosys(script, {
    ...mapping.files,
    'area.abc': `${commands.join('\n')}\n`,
    'core.v': stubs + writeLogic(netlist, sources, [...sinks]),
  });
  const logic = readYosysJson(files['core.json'], 'core.json', { library }).design;
  return { logic, sources, boundary: new Map(logic.ports.map(({ name, nets }) => [nets[0], Number(name.slice(1))])) };
}
