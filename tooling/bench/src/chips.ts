// `npm run bench -- chips`. It measures no circuit of the corpus, so it has options of its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import {
  addCounts,
  FEATURES,
  featuresOf,
  judgeChip,
  randomChip,
  type ChipJudgement,
  type Feature,
} from '@tooling/chips';
import { figure, table, zeroGoal } from './format.js';

const USAGE = `Usage: npm run bench -- chips [OPTIONS]

Holds the verdicts on random chips against Icarus Verilog. The exit status is 1 if there is a complaint.

Options
  --seeds A-B      these seeds, or one (default: 1-2000)
  --with a,b       only the seeds that have one of these features
  --without a,b    only the seeds that have none of these
  --features a,b   give every design just these features, in place of its seed's own; "none" is a plain design
  --fix            repair each design first, and let one chain cross its clocks
  --jtag           test each design through a JTAG port, and inject a sample of the detections
  --channels N     compress the tests, and inject a sample of the detections
  --self-test      let each design test itself, and inject a sample of the detections
  --processes N    how many work side by side (default: 1)
  --keep FOLDER    write each run that draws a complaint to FOLDER/<seed>-<fault model>

Features: ${FEATURES.join(', ')}`;

interface Task {
  readonly seed: number;
  readonly features: readonly Feature[];
  readonly keep?: string;
  readonly fix?: boolean;
  readonly jtag?: boolean;
  readonly selfTest?: boolean;
  readonly channels?: number;
}

function judge({ seed, features, keep, fix, jtag, channels, selfTest }: Task): Promise<ChipJudgement> {
  const chip = randomChip(seed, features);
  return judgeChip({ ...chip, options: { ...chip.options, fix, jtag, channels, selfTest } }, keep);
}

function parseFeatures(list?: string): Feature[] | undefined {
  if (list === 'none') return [];
  return list?.split(',').map((name) => {
    const feature = FEATURES.find((each) => each === name);
    if (!feature) throw new Error(`"${name}" is not among the features: ${FEATURES.join(', ')}.`);
    return feature;
  });
}

function listTasks(values: Partial<Record<'seeds' | 'with' | 'without' | 'features' | 'keep', string>>): Task[] {
  const range = /^(\d+)(?:-(\d+))?$/.exec(values.seeds ?? '1-2000');
  const [first, last] = [Number(range?.[1]), Number(range?.at(2) ?? range?.[1])];
  if (!(first <= last)) throw new Error('--seeds takes a number, or a range such as 1-2000.');
  const [wanted, unwanted, given] = [values.with, values.without, values.features].map(parseFeatures);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at)
    .map((seed) => ({ seed, features: given ?? featuresOf(seed), keep: values.keep }))
    .filter(({ features }) => wanted?.some((feature) => features.includes(feature)) ?? true)
    .filter(({ features }) => !unwanted?.some((feature) => features.includes(feature)));
}

/** Judges tasks from a queue in a process of its own, until there are none. */
async function work(queue: Task[], report: (task: Task, judgement: ChipJudgement) => void): Promise<void> {
  const child = fork(process.argv[1], ['chips', '--serve']);
  const ended = new AbortController();
  child.once('exit', () => ended.abort());
  for (let task = queue.shift(); task; task = queue.shift()) {
    child.send(task);
    try {
      const [judgement] = (await once(child, 'message', { signal: ended.signal })) as [ChipJudgement];
      report(task, judgement);
    } catch {
      report(task, { complaints: ['the process died'], runs: 0, counts: addCounts([]) });
      return work(queue, report);
    }
  }
  child.disconnect();
}

function totals(judgements: readonly ChipJudgement[], seconds: number): string {
  const counts = addCounts(judgements.map((judgement) => judgement.counts));
  const rows = Object.entries({
    Designs: judgements.length,
    Runs: judgements.reduce((sum, { runs }) => sum + runs, 0),
    'Claimed detections injected': counts.injected,
    'Claimed detections skipped': counts.skipped,
    'Untestable faults tried': counts.untestableTried,
    'Untestable faults skipped': counts.untestableSkipped,
    'Designs with a complaint': judgements.filter(({ complaints }) => complaints.length > 0).length,
    Seconds: seconds,
  });
  return table([['Total', ''], ...rows.map(([label, count]) => [label, figure(count)])]);
}

export async function benchChips(args: string[]): Promise<void> {
  if (args[0] === '--serve') {
    process.on('message', (task: Task) => void judge(task).then((judgement) => process.send?.(judgement)));
    return;
  }
  const text = { type: 'string' } as const;
  const options = {
    seeds: text,
    with: text,
    without: text,
    features: text,
    processes: text,
    keep: text,
    channels: text,
  };
  const { values } = parseArgs({
    args,
    options: {
      ...options,
      fix: { type: 'boolean' },
      jtag: { type: 'boolean' },
      'self-test': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  for (const name of ['processes', 'channels'] as const)
    if (!/^[1-9]\d*$/.test(values[name] ?? '1')) throw new Error(`--${name} takes a number from 1 up.`);
  const channels = values.channels === undefined ? undefined : Number(values.channels);

  const [queue, start] = [
    listTasks(values).map((task) => ({
      ...task,
      fix: values.fix,
      jtag: values.jtag,
      channels,
      selfTest: values['self-test'],
    })),
    performance.now(),
  ];
  const judgements: ChipJudgement[] = [];
  const report = ({ seed, features }: Task, judgement: ChipJudgement): void => {
    judgements.push(judgement);
    for (const complaint of judgement.complaints) console.log(`seed ${seed} [${features.join(',')}] ${complaint}`);
  };
  await Promise.all(Array.from({ length: Number(values.processes ?? 1) }, () => work(queue, report)));
  const complaints = judgements.flatMap((judgement) => judgement.complaints).length;
  console.log(`\n${totals(judgements, (performance.now() - start) / 1000)}\n\n${zeroGoal('Complaints', complaints)}`);
  if (complaints > 0) process.exitCode = 1;
}
