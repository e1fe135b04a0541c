import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diagnose } from '@analysis/diagnosis';
import { Random } from '@core/execution';
import type { Report } from '@flow/report';
import { circuitName, IBEX, ROOT, sharedPath, TAUFORGE } from '../corpus.js';
import { FailingChips, KINDS, type FailingChip, type Kind } from '../diagnosis/failing-chips.js';
import { foreignLog, randomLog } from '../diagnosis/false-logs.js';
import { firstHundred, Trials, type Outcome } from '../diagnosis/trial.js';
import { figure, floorGoal, goal, table, times } from '../format.js';
import { measure, type Result } from '../measure.js';
import { median } from '../statistics.js';
import type { Suite } from '../suite.js';

const [COUNT, SEED] = [100, 1];
const LOGGER = 'logger';
const [IBEX_FAULTS, IBEX_SHIFTED_PATTERNS] = [5, 3];
const TITLES = [
  'Defect',
  'First group',
  'First five groups',
  'First five suspects',
  'Exact fit',
  'Median group',
  '90%',
  'Largest',
];

function designOf(file: string): string[] {
  if (file === LOGGER)
    return [join(ROOT, 'examples/logger.v'), '--library', join(ROOT, 'examples/logger.lib'), '--fix'];
  const library = file === IBEX ? ['--library', sharedPath('data', 'liberty/sky130hd_tt.lib.gz'), '--chains', '8'] : [];
  return [sharedPath('data', file), ...library];
}

function makeRun(file: string, folder: string, ...options: string[]): string {
  const words = ['dft', 'scan', ...designOf(file), ...options, '--threads', '1', '--quiet', '--out', folder];
  execFileSync(TAUFORGE[0], [TAUFORGE[1], ...words], { stdio: 'pipe' });
  return folder;
}

async function inScratch(work: (folder: string) => Promise<string[]>): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'tauforge-diagnosis-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const within =
  (most: number, key: 'ranks' | 'places' = 'ranks') =>
  (outcome: Outcome) =>
    outcome[key].every((rank) => rank <= most);
const firstGroup = ({ diagnosis: { suspects } }: Outcome): number => suspects.filter(({ rank }) => rank === 1).length;

function rowOf(name: string, outcomes: readonly Outcome[]): string[] {
  const count = (holds: (outcome: Outcome) => boolean): string => figure(outcomes.filter(holds).length);
  const sizes = outcomes.map(firstGroup).sort((a, b) => a - b);
  const fitsExactly = ({ diagnosis: { fit } }: Outcome): boolean => fit === 'exact';
  const hits = [within(1), within(5), within(5, 'places'), fitsExactly].map(count);
  return [
    name,
    ...hits,
    ...[median(sizes), sizes[Math.ceil(0.9 * sizes.length) - 1], sizes.at(-1)].map((size) => figure(size)),
  ];
}

async function judgeAll(trials: Trials, kind: string, chips: Iterable<FailingChip>): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const chip of chips) {
    const outcome = await trials.judge(chip);
    const isHit = chip.cell === undefined ? within(kind.startsWith('stuck-at') ? 1 : 5)(outcome) : outcome.isInRange;
    const ranges = outcome.diagnosis.chains.map(({ first, last }) => `, cells ${first} to ${last}`).join('');
    if (!isHit)
      console.error(`${kind} ${outcomes.length}, ${chip.label}: rank ${outcome.ranks.join(' and ')}${ranges}`);
    outcomes.push(outcome);
  }
  console.error(rowOf(kind, outcomes).join(' '));
  return outcomes;
}

/** Whether Icarus prints the very same log for a cell that no range of three has together with the true one. */
function isInseparable(chips: FailingChips, { chip, diagnosis: { chains } }: Outcome): boolean {
  const cells = chains.at(0)?.cells ?? [];
  const own = cells.indexOf(chip.cell ?? '');
  const far = [own + 3, own - 3].flatMap((at) => (own >= 0 && at >= 0 ? (cells.at(at) ?? []) : []));
  return far.some((name) => chips.simulate(chips.defects.brokenCell(name, chip.faults?.[0] ?? '')) === chip.log);
}

/** How often logs that are random, or from other tests of the design, get a suspect. */
async function falseAlarms(trials: Trials, other: Trials, chips: readonly FailingChip[]): Promise<string[]> {
  const random = new Random(SEED);
  let [named, refused] = [0, 0];
  for (let index = 0; index < COUNT; index++)
    if ((await diagnose(trials.listed, randomLog(trials, random, index))).fit !== 'none') named++;
  const foreign: Outcome[] = [];
  for (const chip of chips) {
    try {
      other.read(chip.log.slice(chip.log.indexOf('\n')));
    } catch {
      refused++;
    }
    if (chip.sparesChains) foreign.push(await other.judge(chip, foreignLog(other, trials.read(chip.log))));
  }
  const fitted = foreign.filter(({ diagnosis: { fit } }) => fit !== 'none');
  const opens = fitted.filter(({ diagnosis: { suspects } }) => suspects[0].fault === 'open');
  return [
    `- Random logs that get a suspect: ${named} of ${COUNT}`,
    `- Logs of another run that are refused even without their first line: ${refused} of ${chips.length}`,
    `- Those of faults in the logic, as bare places, that get a suspect: ${fitted.length} of ${foreign.length} (an open in ${opens.length})`,
  ];
}

async function accuracyOn(file: string, scratch: string): Promise<string[]> {
  const folders = ['stuck-at', 'transition'].map((fault) => makeRun(file, join(scratch, fault), '--fault', fault));
  const [chips, trials] = [
    folders.map((folder) => new FailingChips(folder)),
    await Promise.all(folders.map((folder) => Trials.of(folder))),
  ];
  const outcomes = new Map<Kind, Outcome[]>();
  for (const kind of KINDS) {
    const run = Number(kind === 'transition');
    outcomes.set(kind, await judgeAll(trials[run], kind, chips[run].draw(kind, COUNT, SEED)));
  }
  const stuck = (outcomes.get('stuck-at') ?? []).map(({ chip }) => chip);
  const cut = await judgeAll(
    trials[0],
    'stuck-at, cut',
    stuck.map((chip) => ({ ...chip, log: firstHundred(chip.log) })),
  );
  const other = await Trials.of(makeRun(file, join(scratch, 'other'), '--seed', '2'));

  const count = (kind: Kind, holds: (outcome: Outcome) => boolean): number =>
    outcomes.get(kind)?.filter(holds).length ?? 0;
  const floor = (label: string, value: number, least: number): string =>
    floorGoal(label, figure(value), figure(least), value >= least);
  const isInRange = (outcome: Outcome): boolean => outcome.isInRange;
  return [
    `${circuitName(file)}: ${COUNT} failing chips of each kind. ${chips[0].defects.unplaced} faults on bidirectional pins cannot be drawn.`,
    table([
      TITLES,
      ...Array.from(outcomes, ([kind, own]) => rowOf(kind, own)),
      rowOf('stuck-at, first 100 failures', cut),
    ]),
    [
      floor('Stuck-at faults in the first group', count('stuck-at', within(1)), COUNT),
      ...(['transition', 'bridge', 'double'] as const).map((kind) =>
        floor(`Of kind ${kind}, in the first five`, count(kind, within(5)), 0.9 * COUNT),
      ),
      floor('Stuck cells in a range of three', count('stuck cell', isInRange), 0.9 * COUNT),
      `- Other stuck cells whose log is also that of a cell three places away: ${count('stuck cell', (outcome) => !outcome.isInRange && isInseparable(chips[0], outcome))}`,
      `- Slow cells in a range of three: ${count('slow cell', isInRange)}`,
      `- Bridges of which both nets are named: ${count('bridge', ({ namesPair }) => namesPair)}`,
      `- Doubles in which one fault hides the other: ${count('double', ({ ranks }) => ranks.length < 2)}`,
      `- Doubles of which at least one fault is in the first five: ${count('double', ({ ranks }) => ranks.some((rank) => rank <= 5) || ranks.length === 0)}`,
      ...(await falseAlarms(trials[0], other, stuck)),
    ].join('\n'),
  ];
}

export const diagnosis: Suite = {
  name: 'diagnosis',
  summary: 'how near diagnose comes to defects that Icarus Verilog simulates',
  runs: 1,
  files: () => [LOGGER, 'iscas89/s5378.bench'],
  async run(files) {
    const paragraphs: string[] = [];
    for (const file of files) paragraphs.push(...(await inScratch((scratch) => accuracyOn(file, scratch))));
    return paragraphs;
  },
};

/** Behind the compactor and without it, on the same pins. The faults of the codec are drawn too. */
async function compressedOn(file: string, scratch: string): Promise<string[]> {
  const rows: string[][] = [];
  for (const kind of ['stuck-at', 'transition', 'stuck cell'] as const) {
    for (const option of ['--chains', '--channels']) {
      const fault = kind === 'transition' ? kind : 'stuck-at';
      const folder = makeRun(file, join(scratch, fault + option), '--fault', fault, option, '2');
      const outcomes = await judgeAll(await Trials.of(folder), kind, new FailingChips(folder).draw(kind, COUNT, SEED));
      rows.push(rowOf(`${kind}, ${option} 2`, outcomes));
    }
  }
  return [`${circuitName(file)}: ${COUNT} failing chips in each row.`, table([TITLES, ...rows])];
}

export const diagnosisCompressed: Suite = {
  name: 'diagnosis-compressed',
  summary: 'the same for compressed scan, beside plain scan',
  runs: 1,
  files: () => ['iscas89/s5378.bench'],
  run: ([file]) => inScratch((scratch) => compressedOn(file, scratch)),
};

function timed(label: string, words: readonly string[], runs: number): Promise<Result> {
  const command = [...TAUFORGE, ...words, '--threads', '1', '--out', 'out', '--json', '--quiet'];
  return measure({ label, command, read: (stdout) => ({ report: JSON.parse(stdout) as Report }) }, runs);
}

export const diagnosisSpeed: Suite = {
  name: 'diagnosis-speed',
  summary: 'diagnose on logs of Ibex, beside fsim of that run, on one thread',
  runs: 3,
  files: () => [IBEX],
  run: ([file], runs) =>
    inScratch(async (scratch) => {
      const folder = makeRun(file, join(scratch, 'run'));
      const [chips, random] = [new FailingChips(folder), new Random(SEED)];
      const fsim = await timed('fsim', ['fsim', join(folder, 'design.v'), join(folder, 'patterns.txt')], runs);
      const { defects } = chips;
      const logic = defects.verdicts.filter(({ part }) => part === 'logic');
      const drawn = Array.from({ length: 4 * IBEX_FAULTS }, () => random.pick(logic)).filter(
        (verdict) => defects.listed([verdict]).sparesChains,
      );
      // Shifting all of Ibex's patterns would take Icarus hours.
      const injections = [
        ...drawn.slice(0, IBEX_FAULTS - 2).map((verdict) => defects.listed([verdict])),
        defects.listed(drawn.slice(-2)),
        defects.chainCell(random, 'stuck'),
      ];
      const rows = [];
      for (const injection of injections) {
        const log = join(scratch, 'chip.log');
        writeFileSync(
          log,
          chips.simulate(injection, injection.sparesChains ? [] : [`+last=${IBEX_SHIFTED_PATTERNS - 1}`]),
        );
        const { cpu, report } = await timed(injection.label, ['diagnose', folder, log], runs);
        const ranks = injection.sites.map(([pin]) =>
          figure(report?.details.suspects?.find((suspect) => suspect.pin === pin)?.rank),
        );
        rows.push({
          cpu,
          cells: [
            injection.label,
            figure(report?.details.diagnosis?.logs[0].failures),
            ranks.join(', '),
            figure(cpu, 2),
            times(cpu / fsim.cpu),
          ],
        });
      }
      const slowest = Math.max(...rows.map(({ cpu }) => cpu)) / fsim.cpu;
      return [
        table([['Defect', 'Failures', 'Rank', 'CPU s', 'Of fsim'], ...rows.map(({ cells }) => cells)]),
        `fsim takes ${figure(fsim.cpu, 2)} s.`,
        goal('The slowest diagnosis, beside fsim', times(slowest), times(2), slowest <= 2),
      ];
    }),
};
