// Synthesis that preserves module interfaces: each module is optimized alone, and the results are joined.
import type { Library } from '@core/design';
import type { Mapping } from '../mapping.js';
import { hasPowers, POWERS_TO_PRODUCTS } from '../powers.js';
import { runYosys } from '../run.js';
import { writeStubs } from '../stubs.js';
import type { Outline } from './outlines.js';
import { initialValues, isNet, netsOf, parseWords, pinsOf, type Bit, type WordCell, type WordModule } from './words.js';

/** A gate of the joined netlist. */
export interface Gate {
  readonly module: number;
  readonly cell: WordCell;
  /** For each pin that reads one of the module's inputs: which input, and which bit of it. */
  readonly entries: ReadonlyMap<string, readonly [input: number, bit: number]>;
  /** It only gives an output a net of its own. */
  readonly isAlias?: boolean;
}

/** Restructuring could let a transition on an input that is not selected travel and cancel itself. */
const AS_WRITTEN = 'strash\nmap -a\n';
const TO_GATES = `
  alumacc
  opt -fast -nosdff -nodffe -mux_undef -mux_bool -fine
  techmap
  opt -fast -nosdff -nodffe
  setattr -unset init
  dffunmap`;

const mapValues = <From, To>(
  table: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> => Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value, key)]));

const isLowered = ({ cells }: Outline): boolean => cells.length > 0 && /^\$(?!paramod)/.test(cells[0].type);

/** A Yosys module with a one-bit port for each bit of each input and output. Constants stay inside. */
function isolate(
  { cells, inputs, outputs }: Outline,
  isRead: (bit: Bit) => boolean,
  initial: ReadonlyMap<Bit, 0 | 1>,
): WordModule {
  const ids = new Map<string, number>();
  const local = (side: number | 'inner', bit: Bit): Bit => {
    if (!isNet(bit)) return bit;
    if (!ids.has(`${side} ${bit}`)) ids.set(`${side} ${bit}`, ids.size + 2);
    return ids.get(`${side} ${bit}`) ?? bit;
  };
  const ports: Record<string, WordModule['ports'][string]> = {};
  inputs.forEach(({ bits, pin }, input) =>
    bits.forEach((bit, place) => {
      if (isNet(bit) && bits.indexOf(bit) === place)
        ports[`i_${input}_${place}`] = { direction: 'input', bits: [local(pin ? input : 'inner', bit)] };
    }),
  );
  outputs.forEach(({ bits }, output) =>
    bits.forEach((bit, place) => {
      if (isRead(bit)) ports[`o_${output}_${place}`] = { direction: 'output', bits: [local('inner', bit)] };
    }),
  );
  const connect = (bits: readonly Bit[], pin: string): Bit[] =>
    inputs.some((input) => input.pin === pin)
      ? inputs.flatMap((input, index) => (input.pin === pin ? input.bits.map((bit) => local(index, bit)) : []))
      : bits.map((bit) => local('inner', bit));
  const inner = cells.map(({ type, parameters, connections }, index): [string, WordCell] => [
    `$cell${index}`,
    { type, parameters, connections: mapValues(connections, connect) },
  ]);
  // Without its initial value, a flip-flop that loads a constant would become that constant.
  const stored = outputs.flatMap(({ bits }) => bits.filter((bit) => initial.has(bit)));
  const init = stored
    .map((bit) => initial.get(bit))
    .reverse()
    .join('');
  const wire = { bits: stored.map((bit) => local('inner', bit)), attributes: { init } };
  return { ports, cells: Object.fromEntries(inner), netnames: stored.length > 0 ? { stored: wire } : {} };
}

function splice(lowered: WordModule, { inputs, outputs }: Outline, module: number, freshBit: () => number): Gate[] {
  const outer = new Map<Bit, Bit>();
  const entries = new Map<Bit, readonly [number, number]>();
  const aliases: WordCell[] = [];
  const ports = Object.entries(lowered.ports).map(([name, { direction, bits }]) => {
    const [port, place] = name.split('_').slice(1).map(Number);
    return { isInput: direction === 'input', port, place, bit: bits[0] };
  });
  for (const { port, place, bit } of ports.filter(({ isInput }) => isInput)) {
    outer.set(bit, inputs[port].bits[place]);
    entries.set(bit, [port, place]);
  }
  const outside = (bit: Bit): Bit => {
    if (isNet(bit) && !outer.has(bit)) outer.set(bit, freshBit());
    return outer.get(bit) ?? bit;
  };
  for (const { port, place, bit } of ports.filter(({ isInput }) => !isInput)) {
    const own = isNet(bit) && !outer.has(bit) ? bit : -1 - aliases.length;
    if (own !== bit)
      aliases.push({
        type: '$_BUF_',
        port_directions: { A: 'input', Y: 'output' },
        connections: { A: [bit], Y: [own] },
      });
    outer.set(own, outputs[port].bits[place]);
  }
  return [...Object.values(lowered.cells), ...aliases].map((cell) => ({
    module,
    isAlias: aliases.includes(cell),
    cell: { ...cell, attributes: {}, connections: mapValues(cell.connections, (bits) => bits.map(outside)) },
    entries: new Map(
      pinsOf(cell, 'input').flatMap((pin) => {
        const entry = entries.get(cell.connections[pin][0]);
        return entry ? [[pin, entry]] : [];
      }),
    ),
  }));
}

/** Leaves out the gates that only fed bits which another module turned out not to need. */
function sweep(gates: readonly Gate[], outlines: readonly Outline[]): Gate[] {
  const drivers = new Map(gates.flatMap((gate) => netsOf(gate.cell, 'output').map((net) => [net as Bit, gate])));
  const shown = outlines.flatMap(({ kind, inputs }) => (kind === 'output' ? inputs[0].bits : []));
  const live = new Set([
    ...gates.filter(({ module }) => outlines[module].kind === 'opaque'),
    ...shown.flatMap((bit) => drivers.get(bit) ?? []),
  ]);
  for (const gate of live) for (const net of netsOf(gate.cell, 'input')) live.add(drivers.get(net) ?? gate);
  return gates.filter((gate) => live.has(gate));
}

export async function lowerModules(
  top: WordModule,
  outlines: readonly Outline[],
  mapping: Mapping,
  library: Library,
): Promise<Gate[]> {
  const read = new Set(outlines.flatMap(({ inputs }) => inputs.flatMap(({ bits }) => bits.filter(isNet))));
  const initial = initialValues(top);
  const distinct = new Map<string, string>();
  const types = outlines.map((outline) => {
    if (!isLowered(outline)) return undefined;
    const text = JSON.stringify(isolate(outline, (bit) => isNet(bit) && read.has(bit), initial));
    const family = outline.kind === 'multiplexer' || outline.kind === 'register' ? 'kept' : 'free';
    if (!distinct.has(text)) distinct.set(text, `${family}${distinct.size}`);
    return distinct.get(text);
  });
  const script = [
    'read_json modules.json',
    'read_verilog stubs.v',
    [...distinct.keys()].some(hasPowers) ? POWERS_TO_PRODUCTS : '',
    TO_GATES,
    ...[
      'select free*',
      mapping.script,
      'select kept*',
      mapping.script.replace('area.abc', 'kept.abc'),
      'select -clear',
    ],
    'opt_clean -purge',
    'write_json gates.json',
  ];
  const { files } = await runYosys(script.join('\n'), {
    ...mapping.files,
    'kept.abc': AS_WRITTEN,
    'stubs.v': writeStubs({ modules: [], uses: new Map() }, library, mapping.cells),
    'modules.json': `{"modules":{${Array.from(distinct, ([text, name]) => `"${name}":${text}`).join(',')}}}`,
  });
  const lowered = parseWords(files['gates.json']);
  let last = Object.values(top.netnames).reduce(
    (most, { bits }) => bits.filter(isNet).reduce((a, b) => Math.max(a, b), most),
    1,
  );
  const gates = outlines.flatMap((outline, module): Gate[] => {
    const type = types[module];
    if (type) return splice(lowered[type], outline, module, () => ++last);
    return outline.cells.map((cell) => ({ module, cell, entries: new Map() }));
  });
  return sweep(gates, outlines);
}
