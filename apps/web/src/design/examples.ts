import type { Settings } from '../command/request.js';
import { sourceOf, type Source } from './sources.js';

export interface Example extends Settings {
  readonly title: string;
  readonly description: string;
  readonly files: readonly string[];
}

const addresses = import.meta.glob<string>('../../../../examples/*', { query: '?url', import: 'default', eager: true });

export const EXAMPLES: readonly Example[] = [
  {
    title: 'Test an ALU',
    description: 'Find a small set of tests for every stuck-at fault, and see how each one shows.',
    files: ['alu4.bench'],
    command: 'atpg',
    values: {},
  },
  {
    title: 'From RTL to scan',
    description: 'Map Verilog to the cells of a Liberty library, insert a chain and write STIL.',
    files: ['pwm.v', 'small.lib'],
    command: 'dft scan',
    values: {},
  },
  {
    title: 'A controller without scan',
    description: 'Reach the invalid states of a traffic light, and step through its test.',
    files: ['traffic.kiss2'],
    command: 'dft isg',
    values: {},
  },
  {
    title: 'Which method suits it?',
    description: 'Run every DFT method on one design, and weigh area against test time.',
    files: ['traffic.kiss2'],
    command: 'compare',
    values: {},
  },
  {
    title: 'False paths in RTL',
    description: 'See which paths of a datapath its controller never uses, and why.',
    files: ['gcd.v'],
    command: 'analyze false-paths',
    values: {},
  },
  {
    title: 'Tests at speed',
    description: 'Catch slow gates in a counter with two-cycle transition tests.',
    files: ['counter4.bench'],
    command: 'atpg',
    values: { fault: 'transition' },
  },
];

export function loadExample({ files }: Example): Promise<Source[]> {
  return Promise.all(
    files.map(async (name) => sourceOf(name, await (await fetch(addresses[`../../../../examples/${name}`])).blob())),
  );
}
