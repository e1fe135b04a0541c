import { diagnose, findRecurring, type Diagnosis } from '@analysis/diagnosis';
import { InputError, usageError } from '@core/diagnostics';
import type { ReportDetails } from '@flow/report';
import { writeDiagnosisPage } from '@flow/report/internal';
import { readRun, withListedNames } from '@flow/run';
import type { Job, JobResult } from '../../framework/command.js';
import { checkFolder, finishAnalysis } from '../../shared/analysis.js';
import { startBudget } from '../../shared/budget.js';
import type { diagnoseOptions } from './command.js';
import { furtherRun } from './further-run.js';
import { readLogs, type NamedLog } from './logs.js';

type DiagnoseJob = Job<typeof diagnoseOptions>;

const CUT_HINT = 'A whole log gives smaller groups. The testbench prints every failure with +mismatches=0.';
const NO_FIT_HINT =
  'Check that the log is from this run and that its cycles count from 0, and then the wires and the supply of the bench.';

function checkOptions({
  arguments: files,
  options: { distinguish, out, first = 0, last = Infinity },
}: DiagnoseJob): void {
  if (first > last) throw usageError(`--first ${first} comes after --last ${last}`, 'Exchange them.');
  if (distinguish && out === undefined) throw usageError('--distinguish writes a run folder', 'Name it with --out.');
  if (distinguish && files.length > 1) throw usageError('--distinguish is for one chip', 'Give one log.');
}

/** Writing replaces an earlier run, and a chip cannot be diagnosed without the tests that it was given. */
async function checkSparesRun({ design: [folder], options: { out }, host }: DiagnoseJob): Promise<void> {
  const read = (path: string): Promise<Uint8Array | undefined> => host.readFile(path).catch(() => undefined);
  if (out === undefined || !(await read(`${out}/patterns.txt`))) return;
  // Earlier further tests may give way, unless they are the run itself.
  const [page, own] = [await read(`${out}/diagnosis.html`), await read(`${folder}/diagnosis.html`)];
  if (page && !(own?.length === page.length && own.every((byte, at) => byte === page[at]))) return;
  const message = 'the folder holds the tests of a run, which the diagnosis would replace';
  throw new InputError({
    code: 'output-exists',
    message,
    remedy: 'Choose another folder with --out.',
    location: { file: out },
  });
}

function describe(
  logs: readonly NamedLog[],
  diagnoses: readonly Diagnosis[],
): Required<Pick<ReportDetails, 'suspects' | 'diagnosis'>> {
  const named = diagnoses.map((diagnosis, index) => ({ log: logs[index].name, ...diagnosis }));
  if (logs.length === 1) return { suspects: diagnoses[0].suspects, diagnosis: { logs: named } };
  const recurring = findRecurring(diagnoses);
  const recurs = new Set(recurring.flatMap(({ suspects }) => suspects.map(({ pin }) => pin)));
  const single = diagnoses.flatMap(({ suspects, defects }, chip) =>
    Array.from({ length: defects }, (_, before) => ({
      chips: [chip],
      suspects: suspects.filter(({ rank, pin }) => rank === before + 1 && !recurs.has(pin)),
    })),
  );
  const suspects = [...recurring, ...single.filter((group) => group.suspects.length > 0)].flatMap((group, before) =>
    group.suspects.map(({ pin, fault }) => ({ rank: before + 1, pin, fault, logs: group.chips.length })),
  );
  return { suspects, diagnosis: { logs: named, recurring } };
}

export async function run(job: DiagnoseJob): Promise<JobResult> {
  const {
    design: [folder],
    options,
    host,
    origin,
  } = job;
  const budget = startBudget(job);
  checkOptions(job);
  const readFile = (path: string): Promise<Uint8Array> => host.readFile(path);
  const stored = await readRun(folder, { readFile });
  if (stored.protocol.selfTest)
    throw usageError(
      'a self-test tells only whether a chip fails, and not where',
      'Give the chip the tests of "dft bist --top-up", or those of "atpg" on its design.v, and diagnose that run.',
    );
  const listed = await withListedNames(stored, folder, { readFile });
  host.onDesign?.();
  const { logs, warnings } = await readLogs(job, stored);
  await checkFolder(job);
  await checkSparesRun(job);

  const diagnoses: Diagnosis[] = [];
  for (const { log } of logs) {
    diagnoses.push(await diagnose(listed, log, { ...budget.remaining, groups: options.groups }));
    if (diagnoses[diagnoses.length - 1].stopped) break;
  }
  const [findings, stopped] = [describe(logs, diagnoses), diagnoses[diagnoses.length - 1].stopped];
  if (options.distinguish && options.out !== undefined && diagnoses[0].fit !== 'none') {
    const { report, files } = await furtherRun(listed, diagnoses[0], findings, origin, budget.remaining);
    const page = { 'diagnosis.html': writeDiagnosisPage(report) };
    return { report, output: { kind: 'folder', path: options.out, files: { ...files, ...page } }, failures: [] };
  }
  const hints = [
    ...(!stopped && diagnoses.some(({ fit, blamesCodec }) => fit === 'none' && !blamesCodec) ? [NO_FIT_HINT] : []),
    ...(diagnoses.some(({ isCut }) => isCut) ? [CUT_HINT] : []),
  ];
  const details = { ...findings, hints: hints.length > 0 ? hints : undefined };
  return finishAnalysis(job, { circuit: listed.model.circuit, warnings }, { stopped, details }, writeDiagnosisPage);
}
