import {
  generateSequentialPathTests,
  generatePathTests,
  type SequentialPathDetails,
  type PathOptions,
} from '@atpg/path-delay';
import type { GenerateResult } from '@atpg/stuck-at';
import type { Circuit } from '@core/design';
import { FaultPart, faultLine, type FaultList, type PathList } from '@core/faults';
import { linePin, lineNet } from '@core/netlist/internal';
import { scanAccess } from './access.js';
import { checkLaunch, delayOptions, finishDelayTests } from './delay-tests.js';
import type { ScanTestOptions, ScanTestResult } from './generate.js';
import { holdPins } from './no-pulse.js';

export interface ScanPathOptions
  extends Omit<PathOptions, 'clocks' | 'enables' | 'hidden' | 'holdPins'>, Pick<ScanTestOptions, 'trace'> {}

export interface ScanPathResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly details?: SequentialPathDetails;
}

/** The options with what a circuit's clocks and chains add to them. */
export function pathOptionsFor(circuit: Circuit, options: ScanPathOptions): PathOptions {
  return { ...options, ...delayOptions(circuit, scanAccess(circuit, options), options), holdPins: holdPins(circuit) };
}

/** Paths in the user's terms. One that passes a scan multiplexer is still the user's, so only its two ends decide its part. */
export function listOfPaths(
  { design, netlist, netOf, faults, registers, pinOfLine }: Circuit,
  paths: PathList,
): FaultList {
  const atNet = new Uint8Array(netlist.size);
  const atOutput = atNet.slice();
  faults.faults.forEach((fault, index) => {
    if (faultLine(fault) < netlist.size) atNet[faultLine(fault)] = faults.parts[index];
  });
  for (const { net, instance } of registers)
    atNet[net] = design.instances[instance].added === 'dft' ? FaultPart.Dft : FaultPart.Logic;
  for (const { added, nets } of design.ports)
    if (added === 'dft') for (const net of nets) atOutput[netOf[net]] = FaultPart.Dft;
  const parts = new Uint8Array(paths.count).map((_, index) => {
    const { source, branches } = paths.at(index);
    const end = branches[branches.length - 1];
    const pin = linePin(netlist, end);
    return Math.max(atNet[source], pin < 0 ? atOutput[lineNet(netlist, end)] : atNet[netlist.pinGate[pin]]);
  });
  return { faults: new Int32Array(paths.count).map((_, index) => paths.launchOf(index)), parts, pinOfLine };
}

/** Path-delay tests for a circuit with full scan, partial scan or none. They begin with a chain test if it has chains. */
export async function generateScanPathTests(circuit: Circuit, options: ScanPathOptions = {}): Promise<ScanPathResult> {
  const access = scanAccess(circuit, options);
  checkLaunch(access, options);
  const all = pathOptionsFor(circuit, options);
  const result: GenerateResult & { readonly details?: SequentialPathDetails } = await (access.kernel
    ? generateSequentialPathTests(access.kernel, all)
    : generatePathTests(circuit.netlist, all));
  return { ...finishDelayTests(circuit, access, options, result), details: result.details };
}
