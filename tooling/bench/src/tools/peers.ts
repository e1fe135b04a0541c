import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeBench } from '@io/netlist';
import { statedAtpg, statedFsim, statedHope } from '../baselines.js';
import { circuitName, loadCircuit, sharedPath } from '../corpus.js';
import { measure, type Counts, type Result } from '../measure.js';
import { FAN_LIBRARY, writeFanNetlist } from './fan-netlist.js';
import { fullScanView } from './full-scan.js';

const FAN_SCRIPT = `read_lib cells.mdt
read_netlist circuit.v
build_circuit --frame 1
set_fault_type saf
add_fault --all
set_static_compression on
set_dynamic_compression on
set_X-Fill on
run_atpg
report_statistics
write_pattern circuit.pat
exit
`;

export async function runFan(file: string, runs: number): Promise<Result | undefined> {
  const binary = binaryOf('FAN_ATPG');
  const stated = statedAtpg('fan', file);
  // What it did not finish for the baseline would hold up the suite for hours.
  if (!binary || !stated) return stated;
  const files = { 'cells.mdt': FAN_LIBRARY, 'circuit.v': writeFanNetlist(loadCircuit(file)), script: FAN_SCRIPT };
  const read = (stdout: string): Counts => ({ patterns: numberAfter('#Patterns', stdout) });
  return measure({ label: `FAN_ATPG on ${circuitName(file)}`, command: [binary, '-f', 'script'], files, read }, runs);
}

export async function runAtalanta(file: string, runs: number): Promise<Result | undefined> {
  const binary = binaryOf('ATALANTA');
  if (!binary) return statedAtpg('atalanta', file);
  // Without a seed it takes the time of day.
  const command = [binary, '-s', '1', 'circuit.bench'];
  const read = (stdout: string): Counts => ({ patterns: numberAfter('test patterns after compaction', stdout) });
  return measure({ label: `Atalanta on ${circuitName(file)}`, command, files: scanFiles(file), read }, runs);
}

export async function runFsim(file: string, patterns: number, runs: number): Promise<Result | undefined> {
  const binary = binaryOf('FSIM');
  if (!binary) return statedFsim(file, patterns);
  const command = [binary, '-r', String(patterns), '-s', '1', 'circuit.bench'];
  return measure({ label: `FSIM on ${circuitName(file)}`, command, files: scanFiles(file), read: readDetected }, runs);
}

export async function runHope(file: string, sequence: string, runs: number): Promise<Result | undefined> {
  const binary = binaryOf('HOPE');
  if (!binary) return statedHope(file);
  const command = [binary, '-t', 'circuit.test', 'circuit.bench'];
  const files = { 'circuit.bench': readFileSync(sharedPath('data', file), 'utf8'), 'circuit.test': sequence };
  const label = `HOPE on ${circuitName(file)}`;
  return measure({ label, command, files, ignoreStatus: true, read: readDetected }, runs);
}

/** A path is relative to where npm was called; a bare name is looked up on the PATH. */
function binaryOf(variable: string): string | undefined {
  const binary = process.env[variable];
  return binary?.includes('/') ? resolve(process.env.INIT_CWD ?? '.', binary) : binary;
}

function scanFiles(file: string): Record<string, string> {
  return { 'circuit.bench': writeBench(fullScanView(loadCircuit(file))) };
}

function readDetected(stdout: string): Counts {
  return { detected: numberAfter('Number of detected faults', stdout) };
}

function numberAfter(label: string, stdout: string): number {
  const match = new RegExp(`${label}[ :]+(\\d+)`).exec(stdout);
  if (!match) throw new Error(`no "${label}" in its output`);
  return Number(match[1]);
}
