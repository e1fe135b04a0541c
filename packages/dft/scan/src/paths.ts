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
import { scanTests } from '@sim/fault/internal';
import { assignBlame } from './blame.js';
import { scanAccess, type ScanTestOptions, type ScanTestResult } from './generate.js';
import { checkLaunch } from './transition.js';

export interface ScanPathOptions
  extends Omit<PathOptions, 'clocks' | 'chains' | 'enables' | 'hidden'>, Pick<ScanTestOptions, 'trace'> {}

export interface ScanPathResult extends Omit<ScanTestResult, 'details'> {
  /** The models of the kernel, if there is one. */
  readonly details?: SequentialPathDetails;
}

/** The options with what a circuit's clocks and chains add to them. */
export function pathOptionsFor(circuit: Circuit, options: ScanPathOptions): PathOptions {
  const { clocks } = circuit;
  const { trace, scanned, hidden } = scanAccess(circuit, options);
  // Without a pulse a flip-flop captures nothing, so no path ends at it.
  const constraints = new Map([...clocks.map((net) => [net, 1] as const), ...(options.constraints ?? [])]);
  return { ...options, constraints, scanned, hidden, clocks, chains: trace?.protocol.chains, enables: trace?.enables };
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
  const { netlist } = circuit;
  const { constraints = new Map<number, 0 | 1>() } = options;
  const access = scanAccess(circuit, options);
  checkLaunch(access, options);
  const { scanned, leading, kernel } = access;
  const all = pathOptionsFor(circuit, options);
  const { tests, faults, stopped, details }: GenerateResult & { readonly details?: SequentialPathDetails } =
    await (kernel ? generateSequentialPathTests(kernel, all) : generatePathTests(netlist, all));
  const { causes, unknowns } = assignBlame(circuit, new Set(kernel ? netlist.flipFlops : scanned), constraints, faults);
  return {
    tests: { ...tests, tests: [...scanTests(netlist, leading, scanned).tests, ...tests.tests] },
    faults: { ...faults, causes, test: faults.test.map((test) => (test < 0 ? test : test + leading.length)) },
    stopped,
    unknowns,
    kernel,
    details,
  };
}
