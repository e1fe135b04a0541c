import type { ReadTestsOptions } from '@flow/run';
import { beside } from '@io/design/internal';
import type { SourceFile } from '@io/netlist';
import { loadIncludes } from '@io/patterns/internal';
import type { Host } from '../../framework/command.js';
import { readSource } from '../../shared/input.js';

/** A file of patterns, and those that it includes. */
export async function readPatternFile(
  host: Host,
  file: string,
): Promise<{ source: SourceFile } & Pick<ReadTestsOptions, 'include'>> {
  const source = await readSource(host, file);
  return { source, include: await loadIncludes(source, (path, from) => readSource(host, beside(path, from))) };
}
