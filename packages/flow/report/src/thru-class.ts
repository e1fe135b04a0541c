// What `analyze structure` says of acyclic testability.
import type { ThruArc, ThruClassDescription } from '@analysis/structure';
import { counted, shortList, type SummaryRow } from '@core/sections';

type Paths = readonly (readonly string[])[];

const pair = (paths: Paths): string => paths.map((path) => path.join(' → ')).join(' and ');

const OBSTACLES = {
  loop: ([loop]: Paths) => `no thru tree can pass the loop through ${shortList(loop)}`,
  'no-trees': () => 'no disjoint thru trees pass every loop and the registers that activate them',
  'own-activator': (paths: Paths) => `${pair(paths)} activates its own tree`,
  'shared-activator': (paths: Paths) => `${pair(paths)} activates two trees`,
  'no-hold': (paths: Paths) => `the inputs cannot make ${pair(paths)} hold`,
  'mutual-trees': (paths: Paths) => `the trees to ${pair(paths)} depend on each other`,
  'late-tree': (paths: Paths) => `${pair(paths)} leave a tree later than one that it depends on`,
  'input-dependency': (paths: Paths) => `input dependency between ${pair(paths)}`,
  'tree-dependency': (paths: Paths) => `thru tree dependency between ${pair(paths)}`,
} as const;

export function arcList(arcs: readonly ThruArc[]): string {
  return shortList(arcs.map(({ from, to }) => `${from} → ${to}`));
}

function describeVerdict(verdict: ThruClassDescription['types']['A']): string {
  if (verdict.status === 'unknown') return 'undecided: there are too many trees to try';
  if (verdict.status === 'missed') return `no: ${OBSTACLES[verdict.obstacle.kind](verdict.obstacle.paths)}`;
  const trees =
    verdict.trees.length > 0 ? `by ${verdict.trees.map(arcList).join('; ')}` : 'with holds as its only loops';
  return `yes (τ²-bounded), ${trees}`;
}

export function thruClassRows(figures?: ThruClassDescription): SummaryRow[] {
  if (!figures) return [];
  const { registers, holdRegisters, functions, types } = figures;
  const verdicts = Object.entries(types).map(([type, verdict]) => [type, describeVerdict(verdict)]);
  const typesWith = (text: string): string => verdicts.flatMap(([type, own]) => (own === text ? type : [])).join(', ');
  const counts = `${counted(registers, 'register')} (${holdRegisters} with a hold), ${counted(functions.length, 'thru function')}`;
  return [
    ['R-graph', counts],
    ...[...new Set(verdicts.map(([, text]) => text))].map((text, index): SummaryRow => [
      index === 0 ? 'Thru class' : '',
      `type ${typesWith(text)}: ${text}`,
    ]),
  ];
}
