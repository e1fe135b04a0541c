// Whether the RTL of a design with loops is acyclically testable, for a report.
import { buildRGraph, classifyThru, type ThruVerdict } from '@analysis/structure';
import { InputError } from '@core/diagnostics';
import { workingInputs } from '@dft/scan/internal';
import type { ReportDetails } from '@flow/report';
import type { Job } from './command.js';
import type { circuitOptions, recovering } from './options.js';
import { loadRtlSubject, type RtlSubject } from './rtl-subject.js';

type RtlJob = Job<typeof circuitOptions & typeof recovering>;
type Figures = NonNullable<ReportDetails['thruClass']>;

/** The design is read a second time, with its modules kept apart. The host has had its warnings. */
async function loadIfRtl(job: RtlJob): Promise<RtlSubject | undefined> {
  try {
    return await loadRtlSubject({ ...job, host: { ...job.host, onWarning: undefined } });
  } catch (error) {
    if (error instanceof InputError && error.diagnostic.code === 'not-applicable') return undefined;
    throw error;
  }
}

/** There is nothing to say of a design that is gates already. */
export async function describeThruClass(job: RtlJob): Promise<Figures | undefined> {
  const subject = await loadIfRtl(job);
  if (!subject) return undefined;
  const graph = await buildRGraph(subject.rtl, subject.circuit, workingInputs(subject.circuit, subject));
  const { vertices, thruFunctions } = graph;
  const namesOf = (indices: readonly number[]): string[] => indices.map((vertex) => vertices[vertex].name);
  const arcOf = ({ from, to, bits, by }: (typeof thruFunctions)[0]): Figures['functions'][0] => ({
    from: vertices[from].name,
    to: vertices[to].name,
    bits: bits.length,
    activatedBy: namesOf(by),
  });
  const describe = (verdict: ThruVerdict): Figures['types']['A'] => {
    if (verdict.status === 'met') return { ...verdict, trees: verdict.trees.map((arcs) => arcs.map(arcOf)) };
    if (verdict.status === 'unknown') return verdict;
    return { ...verdict, obstacle: { ...verdict.obstacle, paths: verdict.obstacle.paths.map(namesOf) } };
  };
  const { A, B, C } = classifyThru(graph);
  const registers = vertices.filter(({ kind }) => kind === 'register');
  return {
    registers: registers.length,
    holdRegisters: registers.filter(({ hold }) => hold).length,
    functions: thruFunctions.map(arcOf),
    types: { A: describe(A), B: describe(B), C: describe(C) },
  };
}
