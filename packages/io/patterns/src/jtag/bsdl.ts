import type { Design } from '@core/design';
import { portNets } from '@core/design/internal';
import { InputError, quote } from '@core/diagnostics';
import type { BoundaryCell, JtagPort, TestProtocol } from '@core/patterns';
import type { Periods } from '../periods.js';
import { portOf } from './svf.js';

const STANDARD = 'STD_1149_1_2001';
/** The words that VHDL and BSDL keep for themselves, besides those that match `ATTRIBUTES`. */
const RESERVED = new Set(
  `abs access after alias all and architecture array assert attribute begin bidir bidir_in bidir_out bit bit_vector block body both
  boundary bscan_inst bsdl_extension buffer bus bypass cap cap_data captures case cell_data cell_info cell_type clamp clock
  clock_info clock_level compliance_patterns component component_conformance configuration constant control controlr design_warning
  device_id differential_current differential_voltage disconnect downto else elsif end entity exit expect_data extest false file
  for function generate generic group guarded highz id_bits id_string idcode idcode_register if impure in inertial inout input internal
  intest is keeper label library linkage literal loop low map mod nand new next nor not null observe_only observing of on one open or
  others out output2 output3 package physical_pin_map pi pin_map pin_map_string po port port_grouping postponed preload procedure
  process pull0 pull1 pure range record register register_access reject rem report return rol ror runbist sample select severity shared
  signal sla sll sra srl string subtype then to transport true type unaffected units until upd use usercode usercode_register variable
  wait wait_duration weak0 weak1 when while with x xnor xor z zero`.split(/\s+/),
);
const ATTRIBUTES = /^(bc_\d+|std_1149_.*|tap_scan_.*|instruction_.*|boundary_(length|register|cells)|.*_execution)$/;

/** Gives each name a VHDL identifier of its own, which ignores letter case. */
function identifiers(taken: string[]): (name: string) => string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  return (name) => {
    const plain = name.replace(/[^A-Za-z0-9]+/g, '_').replace(/^_|_$/g, '');
    const isKept =
      /^[A-Za-z]/.test(plain) && !RESERVED.has(plain.toLowerCase()) && !ATTRIBUTES.test(plain.toLowerCase());
    const stem = isKept ? plain : `pin_${plain || 0}`.replace(/^pin_map$/i, 'pin_map_0');
    let identifier = stem;
    for (let suffix = 1; used.has(identifier.toLowerCase()); suffix++) identifier = `${stem}_${suffix}`;
    used.add(identifier.toLowerCase());
    return identifier;
  };
}

/** Throws an `InputError` unless a design has every pin that a port's cells serve. */
export function checkBoundary(design: Design, { boundary }: JtagPort): void {
  const ports = portNets(design);
  const missing = boundary.find(({ pin }) => !ports.has(pin));
  if (!missing) return;
  const message = `${design.name} has no pin ${quote(missing.pin)}, which has a boundary cell`;
  throw new InputError({ code: 'unknown-signal', message, remedy: 'Use the design.v of the run that made the port.' });
}

/** What the boundary register makes of a pin. One that it does not reach, such as a supply, is `linkage`. */
function modeOf(pin: string, { pins }: JtagPort, cells: readonly BoundaryCell[]): string {
  if (Object.values(pins).includes(pin)) return pin === pins.tdo ? 'out' : 'in';
  const has = (...functions: BoundaryCell['function'][]): boolean =>
    cells.some((cell) => functions.includes(cell.function));
  if (has('input', 'clock')) return has('output2', 'output3') ? 'inout' : 'in';
  return has('output3') ? 'out' : has('output2') ? 'buffer' : 'linkage';
}

/** A string of VHDL that holds a list, with a line for each item. */
function list(items: readonly string[]): string {
  return items.map((item, at) => `\n    "${item}${at < items.length - 1 ? ', " &' : '"'}`).join('');
}

function describeCell({ boundary }: JtagPort, number: number, port: string): string {
  const { function: role, control, safe } = boundary[number];
  const type = role === 'input' || role === 'clock' ? 'BC_4' : 'BC_2';
  const fields = [type, role === 'control' || role === 'internal' ? '*' : port, role, safe ?? 'X'];
  if (control !== undefined) fields.push(`${control}`, boundary[control].safe ?? 0, 'Z');
  return `${number} (${fields.join(', ')})`;
}

/**
 * A design's JTAG port in the Boundary-Scan Description Language. The package is not known, so its pins are numbered in
 * the order of the ports. Throws an `InputError` if there is no such port.
 */
export function writeBsdl(design: Design, protocol: TestProtocol, { slow = 100 }: Periods = {}): string {
  const port = portOf({ design: design.name, protocol });
  const { pins, opcodes, boundary, idcode, stepLength } = port;
  checkBoundary(design, port);
  const identify = identifiers([
    'DIE',
    'SCAN',
    'STEP',
    'SCAN_CHAIN',
    'STEP_CELLS',
    ...(opcodes.RUNBIST ? ['BIST_RESULT'] : []),
    ...(protocol.codec ? ['CODEC', 'CODEC_SCAN'] : []),
  ]);
  const bits = design.ports.flatMap(({ nets }) => nets.map((net) => design.nets[net]));
  const names = new Map(bits.map((name) => [name, identify(name)]));
  const [entity, nameOf] = [identify(design.name), (pin: string): string => names.get(pin) ?? identify(pin)];
  const cellsOf = new Map(bits.map((name) => [name, [] as BoundaryCell[]]));
  for (const cell of boundary) cellsOf.get(cell.pin)?.push(cell);
  const ports = bits.map((name, at) => {
    const remark = nameOf(name) === name ? '' : ` -- ${name.replace(/[^ -~]/g, '?')}`;
    return `    ${nameOf(name)} : ${modeOf(name, port, cellsOf.get(name) ?? [])} bit${at < bits.length - 1 ? ';' : ''}${remark}`;
  });
  const own = (attribute: string, value: string | number): string =>
    `  attribute ${attribute} of ${entity} : entity is${/^\n/.test(`${value}`) ? '' : ' '}${value};`;
  const signal = (attribute: string, pin: string, value = 'true'): string =>
    `  attribute TAP_SCAN_${attribute} of ${nameOf(pin)} : signal is ${value};`;
  const instructions = Object.entries({ ...opcodes, PRELOAD: opcodes.SAMPLE }).map(
    ([name, opcode]) => `${name} (${opcode})`,
  );
  // Both private registers rest in their first shift, which makes them one bit longer to a player.
  const registers = [
    `SCAN_CHAIN[${protocol.chains[0].cells.length + 1}] (SCAN)`,
    `STEP_CELLS[${stepLength + 1}] (STEP)`,
    ...(opcodes.RUNBIST ? ['BIST_RESULT[2] (RUNBIST)'] : []),
    ...(protocol.codec ? [`CODEC_SCAN[${protocol.codec.length}] (CODEC)`] : []),
  ];
  // Besides its long wait, the run's own sequence gives the self-test one pulse with each of three readings.
  const waits = protocol.selfTest?.steps.reduce((most, { cycles }) => Math.max(most, cycles), 0);
  const execution = [
    `Wait_Duration (${nameOf(pins.tck)} ${(waits ?? 0) + 3})`,
    'Observing BOUNDARY At_Pins',
    'Expect_Data 11',
  ];
  return [
    '-- Written by Tauforge. Replace the numbers of the pin map by the pins of your package.',
    `entity ${entity} is`,
    '  generic (PHYSICAL_PIN_MAP : string := "DIE");',
    '  port (',
    ...ports,
    '  );',
    `  use ${STANDARD}.all;`,
    own('COMPONENT_CONFORMANCE', `"${STANDARD}"`),
    own('PIN_MAP', 'PHYSICAL_PIN_MAP'),
    `  constant DIE : PIN_MAP_STRING :=${list(bits.map((name, at) => `${nameOf(name)} : ${at + 1}`))};`,
    signal('IN', pins.tdi),
    signal('MODE', pins.tms),
    signal('OUT', pins.tdo),
    signal('CLOCK', pins.tck, `(${(1e9 / slow).toExponential(3).replace('+', '')}, BOTH)`),
    signal('RESET', pins.trst),
    own('INSTRUCTION_LENGTH', opcodes.BYPASS.length),
    own('INSTRUCTION_OPCODE', list(instructions)),
    own('INSTRUCTION_CAPTURE', `"${'1'.padStart(opcodes.BYPASS.length, '0')}"`),
    own('INSTRUCTION_PRIVATE', `"STEP, SCAN${protocol.codec ? ', CODEC' : ''}"`),
    own('IDCODE_REGISTER', `"${idcode.toString(2).padStart(32, '0')}"`),
    own(
      'REGISTER_ACCESS',
      list(['BOUNDARY (EXTEST, SAMPLE, PRELOAD)', 'BYPASS (BYPASS)', 'DEVICE_ID (IDCODE)', ...registers]),
    ),
    own('BOUNDARY_LENGTH', boundary.length),
    own('BOUNDARY_REGISTER', list(boundary.map(({ pin }, number) => describeCell(port, number, nameOf(pin))))),
    ...(waits === undefined ? [] : [own('RUNBIST_EXECUTION', list(execution))]),
    own('DESIGN_WARNING', '"Under STEP and SCAN the outputs follow the logic that is being tested."'),
    `end ${entity};\n`,
  ].join('\n');
}
