// The protocol.json that lies beside a run's own files.
import { decodeText } from '@core/diagnostics';
import { readProtocol, type RunProtocol } from '@io/patterns';
import type { Host } from '../framework/command.js';

const OWN_DESIGN = /^(.*[/\\]|)design\.(v|bench)(\.gz)?$/s;

/** With its last separator, or empty. There is none unless the design has the name that a run gives it. */
export function folderOfDesign(design: readonly string[]): string | undefined {
  return design.length === 1 ? OWN_DESIGN.exec(design[0])?.[1] : undefined;
}

/** A folder of an earlier release has no such file, and each host reports that in its own way. */
export async function protocolIn(host: Host, folder: string): Promise<RunProtocol | undefined> {
  const file = `${folder}protocol.json`;
  const bytes = await host.readFile(file).catch(() => undefined);
  return bytes && readProtocol(await decodeText(bytes, file), file);
}
