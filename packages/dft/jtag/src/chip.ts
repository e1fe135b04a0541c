// Parts a design into its pads and its logic, and puts the chip together again around the port.
import { lowerDesign, mapToLibrary, withOwnLines, type Design } from '@core/design';
import { Wiring, withClockPort } from '@core/design/internal';
import { InputError, usageError } from '@core/diagnostics';
import { prepare, withDesign, type TestModel } from '@dft/model';
import { changeModel } from '@dft/model/internal';
import type { ScanOptions } from '@dft/scan';
import { checkUnscanned, unmappedWarnings } from '@dft/scan/internal';
import { insertPort, type InsertedPort, type PortChoice } from './insert.js';
import { withDriversOnPorts } from './pads.js';
import { checkPins, DEFAULT_PINS } from './pins.js';
import { isInput, partDesign, type Ring } from './ring.js';
import { describePort } from './section.js';
import type { JtagOptions } from './options.js';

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
