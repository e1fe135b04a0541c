import { decodeText, type Diagnostic } from '@core/diagnostics';
import { readBench, type ReadNetlist } from '@io/netlist';
import type { Host } from './command.js';

export async function readText(host: Host, path: string): Promise<string> {
  return decodeText(await host.readFile(path), path);
}

export function warn(host: Host, warnings: readonly Diagnostic[]): void {
  for (const warning of warnings) host.onWarning?.(warning);
}

export async function readDesign(host: Host, path: string): Promise<ReadNetlist> {
  const design = readBench(await readText(host, path), path);
  warn(host, design.warnings);
  return design;
}
