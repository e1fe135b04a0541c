import type { ReadTestsOptions } from '@flow/run';
import type { SourceFile } from '@io/netlist';
import { loadIncludes } from '@io/patterns/internal';
import type { Host } from '../../framework/command.js';
import { readSource } from '../../shared/input.js';

/** The path of an included file, which is relative to the file that names it. */
function beside(path: string, from: string): string {
  if (/^([a-z]:)?[/\\]/i.test(path)) return path;
  return from.slice(0, Math.max(from.lastIndexOf('/'), from.lastIndexOf('\\')) + 1) + path.replace(/^(\.\/)+/, '');
}

/** A file of patterns, and those that it includes. */
export async function readPatternFile(
  host: Host,
  file: string,
): Promise<{ source: SourceFile } & Pick<ReadTestsOptions, 'include'>> {
  const source = await readSource(host, file);
  return { source, include: await loadIncludes(source, (path, from) => readSource(host, beside(path, from))) };
}
