import { quote } from '@core/diagnostics';
import { createReport, describeDesign } from '@flow/report';
import { writeBench } from '@io/netlist';
import type { Job, JobResult } from '../command.js';
import { readDesign } from '../input.js';
import type { convertOptions } from '../options.js';
import { usageError } from '../schema.js';

async function gzip(text: string): Promise<Uint8Array> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

export async function run({
  arguments: [designPath, path],
  host,
  origin,
}: Job<typeof convertOptions>): Promise<JobResult> {
  if (!/\.bench(\.gz)?$/i.test(path))
    throw usageError(
      `the extension of ${quote(path)} names no format that can be written`,
      'End it with .bench or .bench.gz.',
    );
  const { netlist, warnings } = await readDesign(host, designPath);
  await host.checkDestination?.({ kind: 'file', path });
  const text = writeBench(netlist);
  return {
    report: createReport({ ...origin, design: describeDesign(netlist), warnings, details: {}, files: [] }),
    output: { kind: 'file', path, content: /\.gz$/i.test(path) ? await gzip(text) : text },
    failures: [],
  };
}
