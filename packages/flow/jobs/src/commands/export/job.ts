import { InputError, quote, StoppedError, usageError } from '@core/diagnostics';
import { Budget } from '@core/execution';
import { createReport, describeSize } from '@flow/report/internal';
import { readRun, streamOfRun } from '@flow/run';
import { extensionOf } from '@io/design/internal';
import type { Job, JobOutput, JobResult } from '../../framework/command.js';
import { gzip, isGzipName } from '../../shared/gzip.js';
import type { printing } from '../../shared/options.js';
import { describeExport } from './describe.js';
import { FORMS } from './forms.js';

const CHARACTERS_PER_BATCH = 1 << 18;

/** A part of the cycles is of no use, so a stopped export has no result. */
async function checkWanted(budget: Budget): Promise<void> {
  if (await budget.proceed()) return;
  const message = 'the export was interrupted, and nothing was written';
  throw new StoppedError('interrupted', { code: 'not-applicable', message, remedy: 'Let it finish.' });
}

async function* inBatches(pieces: Iterable<string>, budget: Budget): AsyncGenerator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < CHARACTERS_PER_BATCH) continue;
    await checkWanted(budget);
    yield batch;
    batch = '';
  }
  yield batch;
}

async function outputOf(path: string, stream: () => Iterable<string>, budget: Budget): Promise<JobOutput> {
  await checkWanted(budget);
  if (isGzipName(path)) return { kind: 'file', path, content: await gzip(inBatches(stream(), budget)) };
  return {
    kind: 'file',
    path,
    stream,
    get content(): string {
      return [...stream()].join('');
    },
  };
}

export async function run({
  design: folders,
  arguments: [path],
  host,
  origin,
}: Job<typeof printing>): Promise<JobResult> {
  const budget = new Budget({ signal: host.signal });
  if (folders.length > 1) throw usageError('export takes one run and one file', 'Run it once for each file.');
  const extension = extensionOf(path);
  const form = FORMS.get(extension);
  if (!form)
    throw usageError(
      `the extension of ${quote(path)} names no form that tests can be exported in`,
      `End it with one of .${[...FORMS.keys()].join(', .')}, and perhaps .gz after that. The run has its STIL already.`,
    );
  if (/(^|[/\\])cocotb\.py$/.test(path))
    throw usageError(
      'Python would take a file called cocotb.py for cocotb itself',
      'Choose a name such as test_chip.py.',
    );
  const stored = await readRun(folders[0], { readFile: (file) => host.readFile(file) });
  await host.checkDestination?.({ kind: 'file', path });
  const stream = streamOfRun(stored);
  if (stream.length === 0) {
    const remedy = 'Run its command again, and let that finish.';
    throw new InputError({
      code: 'empty-file',
      message: 'the run has no tests',
      remedy,
      location: { file: folders[0] },
    });
  }
  const report = createReport({
    ...origin,
    design: describeSize(stored.model.circuit),
    access: stored.protocol.access,
    warnings: [],
    ...describeExport(stream, extension, form),
    files: [],
  });
  return { report, output: await outputOf(path, () => form.write(stream, stored), budget), failures: [] };
}
