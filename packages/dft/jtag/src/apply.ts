import { lowerDesign, mapToLibrary, withOwnLines, type Design } from '@core/design';
import { Wiring, withClockPort } from '@core/design/internal';
import { InputError, usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import type { JtagPins } from '@core/patterns';
import { addCompressedScan, type CodecOptions } from '@dft/compression';
import { generateCompressed, withGain } from '@dft/compression/internal';
import { generate, grade, prepare, withDesign, type TestModel, type TestRun } from '@dft/model';
import { changeModel, withLatchStates } from '@dft/model/internal';
import { selectAndAddScanChains, type ScanOptions } from '@dft/scan';
import { checkUnscanned, unmappedWarnings } from '@dft/scan/internal';
import { Columns } from './columns.js';
import { insertPort, type InsertedPort, type PortChoice } from './insert.js';
import { restateTests } from './logic-tests.js';
import { withDriversOnPorts } from './pads.js';
import { checkPins, DEFAULT_PINS } from './pins.js';
import { generatePortTests } from './port-tests.js';
import { explainMisses } from './proofs.js';
import { isInput, partDesign, type Ring } from './ring.js';
import { describePort } from './section.js';

type ChainOptions =
  'chains' | 'mixClocks' | 'clock' | 'enhanced' | 'enable' | 'input' | 'inputs' | 'output' | 'outputs' | 'testMode';

export interface JtagOptions extends Omit<ScanOptions, ChainOptions> {
  /** New names, or port bits that the design does not use. Default: `tck`, `tms`, `tdi`, `tdo` and `trst_n`. */
  readonly pins?: Partial<JtagPins>;
  /** The 32 bits of the identification register, of which the lowest is 1. Default: a part number from the design's name. */
  readonly idcode?: number;
  /** Puts a codec of one channel around the chain, with so many short `chains` or as many as suit the design. It needs full scan. */
  readonly codec?: Pick<CodecOptions, 'chains'>;
}

/** The eleven bits of the manufacturer that the standard reserves, as a chain of unknown length is probed with them. */
const NO_MANUFACTURER = 0x7f;

function choosePort({ circuit: { design }, constraints, supplies }: TestModel, options: JtagOptions): PortChoice {
  const part = Array.from(design.name).reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) & 0xffff, 7);
  const { idcode = (part << 12) | 1 } = options;
  if (idcode !== idcode >>> 0 || idcode % 2 === 0 || ((idcode >>> 1) & 0x7ff) === NO_MANUFACTURER)
    throw usageError(`0x${idcode.toString(16)} is no IDCODE`, 'Give 32 bits that end in a 1, and not in 0x0ff.');
  const pins = { ...DEFAULT_PINS, ...options.pins };
  checkPins(withClockPort(design), pins, new Map([...constraints, ...supplies]));
  return { pins, idcode };
}

/** The logic, with the constraints and the clocks of the pins moved behind the pads. */
function prepareLogic(model: TestModel, design: Design, { logic, crossings }: Ring, { pins }: PortChoice): TestModel {
  const [held, own] = [new Wiring(design, model.constraints), new Set<string>(Object.values(pins))];
  const added = new Set(logic.ports.flatMap(({ name, added: why }) => (why === 'dft' ? name : [])));
  const constraints = new Map([...model.constraints].filter(([name]) => added.has(name)));
  const clocks = model.clocks.filter((name) => added.has(name));
  for (const { role, pin, inner, original } of crossings.filter(isInput)) {
    const value = own.has(pin) ? 0 : original === undefined ? 'X' : held.valueOf(original);
    if (value !== 'X') constraints.set(logic.nets[inner], value);
    if (role === 'input' && model.clocks.includes(pin)) clocks.push(logic.nets[inner]);
  }
  const { library, supplies, warnings } = model;
  return prepare({ design: logic, library, warnings }, { constraints, clocks, supplies });
}

export interface Parts {
  /** The logic alone, with its chain. */
  readonly scanned: TestModel;
  readonly inserted: InsertedPort;
  readonly chip: TestModel;
}

/** A design in two parts, between which the port will go. */
interface PartedModel {
  readonly model: TestModel;
  readonly design: Design;
  readonly ring: Ring;
  readonly choice: PortChoice;
  readonly logic: TestModel;
  /** The options for the chain of that logic. */
  readonly chain: Pick<ScanOptions, 'mixClocks' | 'enable' | 'input' | 'output'> & { readonly exclude: number[] };
  /** Gives a name for a further port of it. */
  readonly unused: (name: string) => string;
}

export function partForPort(model: TestModel, options: JtagOptions): PartedModel {
  checkUnscanned(model);
  const [choice, design] = [choosePort(model, options), withDriversOnPorts(withClockPort(model.circuit.design))];
  const ring = partDesign(design, model.supplies.keys(), choice.pins.tdo);
  const taken = new Set([
    ...ring.logic.nets,
    ...design.instances.map(({ name }) => name),
    ...Object.values<string>({ ...choice.pins }),
  ]);
  const unused = (name: string): string => (taken.has(name) ? unused(`${name}_`) : name);
  const chain = {
    mixClocks: true,
    enable: unused('scan_enable'),
    input: unused('scan_in'),
    output: unused('scan_out'),
    exclude: Array.from(
      options.exclude ?? [],
      (index) => ring.indices.get(model.circuit.design.instances[index].name) ?? -1,
    ),
  };
  return { model, design, ring, choice, logic: prepareLogic(model, design, ring, choice), chain, unused };
}

/** The chip around the logic, once that has its chain. The `own` nets carry on the user's signals behind added gates. */
export function assembleChip(
  { model, design, ring, choice }: PartedModel,
  scanned: TestModel,
  options: JtagOptions,
  own: readonly number[] = [],
): Parts {
  if (scanned.access.trace.protocol.chains.length !== 1 || scanned.access.trace.stranded.length > 0) {
    const message = `${design.name} has no working chain for a JTAG port to reach`;
    throw new InputError({
      code: 'cannot-scan',
      message,
      remedy: 'Use --scan full, and follow the remedies of the warnings.',
    });
  }
  const { library, supplies } = model;
  const inserted = insertPort(
    scanned,
    ring,
    design.ports.filter(({ added }) => added !== 'dft'),
    choice,
    library,
  );
  const whole = mapToLibrary(inserted.design, library);
  const lowered = lowerDesign(whole, { supplies });
  const continued = inserted.cells.flatMap(({ kind, inner, outer }) =>
    kind === 'input' && outer !== undefined ? inner : [],
  );
  const { details, section } = describePort(inserted.port);
  const notes = {
    details: { ...scanned.notes?.details, jtag: details },
    sections: [...(scanned.notes?.sections ?? []), section],
  };
  const chip = withDesign(model, { ...lowered, faults: withOwnLines(lowered, [...own, ...continued]) }, { notes });
  // The design rules are about the logic. The port breaks them by design, and declares how.
  const unmapped = scanned.warnings.some(({ code }) => code === 'unmapped-logic')
    ? []
    : unmappedWarnings(whole, library);
  for (const warning of unmapped) options.onWarning?.(warning);
  return { scanned, inserted, chip: changeModel(chip, { warnings: [...scanned.warnings, ...unmapped] }) };
}

async function build(model: TestModel, options: JtagOptions): Promise<Parts> {
  const parted = partForPort(model, options);
  const [{ logic, unused }, chain] = [parted, { ...options, ...parted.chain }];
  const scanned = options.codec
    ? addCompressedScan(logic, { ...chain, ...options.codec, channels: 1, compress: unused('scan_compress') })
    : await selectAndAddScanChains(logic, chain);
  return assembleChip(parted, scanned, options);
}

/**
 * The model with one scan chain behind an IEEE 1149.1 port. The pins that repairs have added become the port's business,
 * so the design gains only its five.
 */
export async function addJtagScan(model: TestModel, options: JtagOptions = {}): Promise<TestModel> {
  return (await build(model, options)).chip;
}

/**
 * Inserts that, and generates stuck-at tests which need no other pin. The logic is tested as if it had its own pins, those
 * tests are restated as scans of the port, and all verdicts come from simulating the whole chip.
 */
export async function applyJtagScan(model: TestModel, options: JtagOptions = {}): Promise<TestRun> {
  const budget = new Budget(options);
  if (options.faultModel && options.faultModel.name !== 'stuck-at') {
    const message = `${options.faultModel.name} tests need two pulses at the rated clock, which no JTAG adapter gives`;
    throw new InputError({ code: 'not-applicable', message, remedy: 'Leave out --fault, or --access jtag.' });
  }
  return testThroughPort(await build(model, options), { ...options, ...budget.remaining });
}

/** The tests are made for the `targets` among the faults of the logic, or for all. */
export async function testThroughPort(
  { scanned, inserted, chip }: Parts,
  options: JtagOptions,
  targets?: JtagOptions['faults'],
): Promise<TestRun> {
  const budget = new Budget(options);
  const search = options.codec ? generateCompressed : generate;
  const logic = await search(scanned, { ...options, ...budget.remaining, faults: targets });
  const columns = new Columns(chip.circuit, inserted.port);
  const { circuit } = withLatchStates(chip, chip.circuit.netlist.flipFlops.length);
  const tests = [
    ...generatePortTests(chip.circuit, inserted.port, columns),
    ...restateTests(logic, inserted, circuit, columns),
  ];
  const graded = await grade(chip, { ...columns.access, tests }, { ...budget.finishing, faults: options.faults });
  const run = await explainMisses(graded, logic, inserted.port, { ...options, ...budget.remaining });
  // An implicit clock was a pin all the same.
  const pins = run.overhead.pins - Number(chip.source.circuit.design.implicitClock !== undefined);
  const { selection, structure, phases } = logic.details;
  const whole = {
    ...run,
    mismatches: undefined,
    unknowns: logic.unknowns,
    overhead: { ...run.overhead, pins },
    details: { selection, structure, phases },
  };
  return options.codec ? withGain(whole) : whole;
}
