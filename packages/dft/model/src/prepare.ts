import { checkRules, traceChains, type ScanTrace } from '@analysis/rules';
import { withoutChains } from '@analysis/rules/internal';
import {
  circuitOfNetlist,
  findInput,
  lowerDesign,
  mapToLibrary,
  type Circuit,
  type DeclaredScan,
  type Design,
  type Library,
  type LowerOptions,
} from '@core/design';
import { withSupplies } from '@core/design/internal';
import { usageError, type Diagnostic } from '@core/diagnostics';
import { defaultAccess } from './access.js';
import {
  announce,
  changeModel,
  createModel,
  type DesignSource,
  type ModelNotes,
  type TestModel,
  type WarningOptions,
} from './model.js';

export interface PrepareOptions extends LowerOptions, WarningOptions {
  /** Supply ports, with their levels. They are held like the constraints. */
  readonly supplies?: ReadonlyMap<string, 0 | 1>;
  /** The input that makes existing chains shift. Default: the declared one, that of the scan cells, or one with a usual name. */
  readonly scanEnable?: string;
  /** Existing chains that the design does not declare itself, such as those of a `protocol.json`. */
  readonly scan?: DeclaredScan;
  /** Where added gates come from. Default: the source's library. */
  readonly library?: Library;
}

export interface ChangeOptions extends WarningOptions {
  /** `none` for a method whose tests use no chain. Default: through the chains, or else as if all were scanned. */
  readonly scan?: 'none';
  /** What the change has to say. */
  readonly warnings?: readonly Diagnostic[];
  readonly notes?: ModelNotes;
  /** The change mends breaches of the design rules, so the earlier findings give way to the present ones. */
  readonly checksAnew?: boolean;
}

/** The circuit in the test mode of the options. */
export function circuitOf(source: DesignSource | Circuit, options: PrepareOptions): Circuit {
  const { supplies = new Map<string, 0 | 1>(), scan } = options;
  const declaring = (design: Design): Design => (scan ? { ...design, scan } : design);
  if ('registers' in source) {
    // Its netlist holds only in the mode that it was lowered for, so that mode can only grow.
    const own = source.testMode;
    const constraints = withSupplies(new Map([...(own?.constraints ?? []), ...(options.constraints ?? [])]), supplies);
    const clocks = options.clocks ? [...new Set([...(own?.clocks ?? []), ...options.clocks])] : own?.clocks;
    const all = new Map([...(own?.supplies ?? []), ...supplies]);
    const testMode = { constraints, clocks, ...(all.size > 0 && { supplies: all }) };
    return { ...source, design: declaring(source.design), testMode };
  }
  if (source.netlist) {
    if (options.clocks?.length) throw usageError('this format has one clock, which is no port', 'Leave out --clock.');
    return circuitOf(circuitOfNetlist(source.netlist), options);
  }
  const { constraints, clocks, latchStates } = options;
  return lowerDesign(declaring(source.design), {
    constraints,
    clocks,
    latchStates,
    ...(supplies.size > 0 && { supplies }),
  });
}

/** The findings of the design rules, but for the kinds that are known already. */
function newFindings(circuit: Circuit, trace: ScanTrace, known: readonly Diagnostic[]): Diagnostic[] {
  return [...checkRules(circuit), ...trace.findings].filter(({ code }) => !known.some((each) => each.code === code));
}

function traceWith(circuit: Circuit, enable: string | undefined): ScanTrace {
  return traceChains(circuit, { enable: enable === undefined ? undefined : findInput(circuit, enable) });
}

/**
 * The model of a design in a test mode: lowered, with its chains traced and its design rules checked. Tests go through
 * the chains if it has scan cells, and otherwise assume that every flip-flop is scanned. Throws an `InputError` for a pin that
 * the design lacks.
 */
export function prepare(given: Design | DesignSource | Circuit, options: PrepareOptions = {}): TestModel {
  const read = 'instances' in given ? { design: given } : given;
  const known: Omit<DesignSource, 'design'> = 'registers' in read ? {} : read;
  const { library, liberty, table, rtl, synthesis, warnings: earlier = [] } = known;
  const circuit = circuitOf(read, options);
  const trace = traceWith(circuit, options.scanEnable);
  return createModel({
    circuit,
    library: options.library ?? library,
    supplies: circuit.testMode?.supplies ?? new Map(),
    access: defaultAccess(circuit, trace),
    source: { circuit, liberty, table, rtl, synthesis },
    warnings: [...earlier, ...announce(newFindings(circuit, trace, earlier), options)],
  });
}

function lowerChanged({ circuit: { testMode }, library }: TestModel, design: Design): Circuit {
  const { testModePin: pin } = design;
  const held = pin !== undefined && { constraints: new Map([...(testMode?.constraints ?? []), [pin, 1] as const]) };
  return lowerDesign(mapToLibrary(design, library), { ...testMode, ...held });
}

function joinNotes(earlier?: ModelNotes, later?: ModelNotes): ModelNotes | undefined {
  if (!earlier || !later) return earlier ?? later;
  return { details: { ...earlier.details, ...later.details }, sections: [...earlier.sections, ...later.sections] };
}

/**
 * The model after a method has changed its design. The test mode, the library and the chains are carried along, and the
 * design rules are checked again. A circuit must have been lowered in the `testMode` of the model's.
 */
export function withDesign(model: TestModel, changed: Design | Circuit, options: ChangeOptions = {}): TestModel {
  const circuit = 'registers' in changed ? changed : lowerChanged(model, changed);
  const enables = Array.from(model.access.trace.enables.keys(), (net) => model.circuit.netlist.names[net]);
  const enable = circuit.design.scan || enables.length > 1 ? undefined : enables.at(0);
  const trace = options.scan === 'none' ? withoutChains(circuit) : traceWith(circuit, enable);
  const outdated = new Set(
    options.checksAnew ? newFindings(model.circuit, model.access.trace, []).map(({ code }) => code) : [],
  );
  const earlier = [
    ...model.warnings.filter(({ code }) => !outdated.has(code)),
    ...announce(options.warnings ?? [], options),
  ];
  const findings = newFindings(circuit, trace, earlier);
  announce(
    findings.filter(({ code }) => !outdated.has(code)),
    options,
  );
  return changeModel(model, {
    circuit,
    notes: joinNotes(model.notes, options.notes),
    access:
      options.scan === 'none' ? { trace, scanned: new Int32Array(), usesChains: false } : defaultAccess(circuit, trace),
    warnings: [...earlier, ...findings],
  });
}
