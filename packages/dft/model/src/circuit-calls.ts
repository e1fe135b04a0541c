// For the calls that take a circuit and options in place of a model.
import type { ScanTrace } from '@analysis/rules';
import type { EngineOptions } from '@atpg/stuck-at';
import type { Circuit, Library, LowerOptions } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import type { StopReason } from '@core/execution';
import type { FaultList, GradedFaults } from '@core/faults';
import type { TestSet } from '@core/patterns';
import { defaultAccess, withScanned } from './access.js';
import { changeModel, createModel, type TestModel } from './model.js';
import { circuitOf, prepare } from './prepare.js';
import type { DftMethod } from './run.js';
import type { UnknownCost } from './verdicts/blame.js';

export interface NonScanOptions extends EngineOptions, LowerOptions {
  /** Where the added gates come from. Without it, they are generic. */
  readonly library?: Library;
}

export interface NonScanResult<Details> {
  /** The design with its test logic. */
  readonly circuit: Circuit;
  /** One sequence, from an unknown state. */
  readonly tests: TestSet;
  readonly list: FaultList;
  readonly faults: GradedFaults;
  readonly unknowns: readonly UnknownCost[];
  readonly stopped?: StopReason;
  readonly overhead: { readonly area: number; readonly pins: number };
  readonly details: Details;
}

export interface AccessOptions {
  /** The chains to test through. Default: the circuit's, if they can give the tests that the other options ask for. */
  readonly trace?: ScanTrace;
  /** The flip-flops that the tester loads and reads. Default: those of the chains, or all if there is none. */
  readonly scanned?: Int32Array;
  /** Inputs that keep one value in every test, besides those that the circuit was lowered with. */
  readonly constraints?: ReadonlyMap<number, 0 | 1>;
}

export function modelOfCircuit(circuit: Circuit, { trace, scanned, constraints }: AccessOptions): TestModel {
  const named = new Map(Array.from(constraints ?? [], ([net, value]) => [circuit.netlist.names[net], value]));
  if (!trace) {
    const model = prepare(circuit, { constraints: named });
    return scanned ? withScanned(model, { scanned }) : model;
  }
  const [inMode, access] = [circuitOf(circuit, { constraints: named }), defaultAccess(circuit, trace)];
  return createModel({
    circuit: inMode,
    supplies: new Map(),
    access: { ...access, scanned: scanned ?? access.scanned },
    source: { circuit: inMode },
    warnings: [],
  });
}

/** The model whose tests load these flip-flops directly, whatever chains it has. */
export function withAssumedScan(model: TestModel, scanned = model.circuit.netlist.flipFlops): TestModel {
  return changeModel(model, { access: { trace: model.access.trace, scanned, usesChains: false } });
}

/** Applies a method, and gives its run as plain data. The warnings are only those that the method has added. */
export async function applyToCircuit<Options extends NonScanOptions, Details extends object>(
  method: DftMethod<Options, Details>,
  model: TestModel,
  options: Options,
): Promise<NonScanResult<Details> & { readonly warnings: readonly Diagnostic[] }> {
  const {
    model: { circuit },
    tests,
    list,
    faults,
    unknowns,
    stopped,
    overhead,
    details,
    warnings,
  } = await method(model, options);
  return {
    circuit,
    tests,
    list,
    faults,
    unknowns,
    stopped,
    overhead,
    details,
    warnings: warnings.slice(model.warnings.length),
  };
}
