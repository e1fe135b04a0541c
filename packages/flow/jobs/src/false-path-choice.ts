// What `--false-paths` and `--port-changes` select.
import type { PathOptions } from '@atpg/path-delay';
import type { Circuit } from '@core/design';
import { InputError, type Diagnostic, type RunOptions } from '@core/diagnostics';
import { quote } from '@core/diagnostics/internal';
import type { PathSet } from '@core/faults';
import { GateType } from '@core/netlist';
import { readFalsePaths } from '@io/patterns/internal';
import type { Job } from './command.js';
import { readText, warn } from './input.js';
import type { launching, modelling, overTesting } from './options.js';
import { usageError } from './schema.js';
import { namedConstraints, type Subject } from './subject.js';

/** Not every command that tests paths has these options. */
export type FalsePathChoice = Partial<Job<typeof overTesting>['options']>;

type FalsePathJob = Job<typeof launching & typeof modelling> & { readonly options: FalsePathChoice };

/** The bits of each input and register, as far as their names tell. */
function portsOf({ design, netlist, registers, clocks }: Circuit): number[][] {
  const named = [
    ...Array.from(netlist.inputs, (net) => [net, netlist.names[net]] as const).filter(([net]) => !clocks.includes(net)),
    ...registers.map(({ net, instance }) => {
      const { name, outputs } = design.instances[instance];
      return [
        net,
        [name, ...outputs.map((output) => design.nets[output] ?? '')].find((each) => each.includes('[')) ?? name,
      ] as const;
    }),
  ];
  const ports = new Map<string, number[]>();
  for (const [net, name] of named) {
    const stem = name.replace(/\[\d+\][^[]*$/, '');
    if (netlist.types[net] <= GateType.FlipFlop && !ports.get(stem)?.push(net)) ports.set(stem, [net]);
  }
  return [...ports.values()];
}

async function find(
  { host, design }: FalsePathJob,
  subject: Subject,
  run: RunOptions,
): Promise<{ sets: PathSet[]; warnings: readonly Diagnostic[] }> {
  if (!subject.rtl)
    throw new InputError({
      code: 'not-applicable',
      message: `--false-paths find needs RTL, and ${quote(design[0])} is gates`,
      remedy: 'Run "tauforge analyze false-paths" on the RTL with --netlist and --out, and give its false-paths.tsv.',
    });
  const { findFalsePaths } = await import('@analysis/false-path');
  const { locateFalsePaths } = await import('@analysis/false-path/internal');
  const analysis = await findFalsePaths(subject.rtl, { ...run, constraints: namedConstraints(subject) });
  warn(host, analysis.warnings);
  return { sets: locateFalsePaths(analysis, subject.circuit), warnings: analysis.warnings };
}

export async function chooseFalsePaths(
  job: FalsePathJob,
  subject: Subject,
  run: RunOptions & { readonly scanned: Int32Array },
): Promise<Pick<PathOptions, 'falsePaths' | 'ports'> & { warnings: readonly Diagnostic[] }> {
  const {
    'false-paths': file,
    'port-changes': changes = file === undefined ? 'any' : 'single',
    launch,
    model = 'values',
  } = job.options;
  if (file === undefined && changes === 'any') return { warnings: [] };
  const { netlist } = subject.circuit;
  const option = file === undefined ? '--port-changes single' : '--false-paths';
  if (launch !== 'enhanced' || run.scanned.length < netlist.flipFlops.length)
    throw usageError(
      `${option} needs a free choice of both vectors`,
      'Pass --launch enhanced, with every flip-flop scanned.',
    );
  if (model !== 'values' || job.options['write-model'])
    throw usageError(`${option} works on required values alone`, 'Leave out --model and --write-model.');
  const ports = changes === 'single' ? portsOf(subject.circuit) : undefined;
  if (file === undefined) return { ports, warnings: [] };
  if (file !== 'find')
    return { ports, falsePaths: readFalsePaths(await readText(job.host, file), file, netlist), warnings: [] };
  const { sets, warnings } = await find(job, subject, run);
  return { ports, falsePaths: sets, warnings };
}
