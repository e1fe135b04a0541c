// api/released is what users have been promised. Only a release writes it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../bootstrap/workspace.js';
import { brokenCommands, brokenExports } from '../compatibility.js';

function recordsIn(folder) {
  const read = (file) => readFileSync(join(root, folder, file), 'utf8');
  const packages = readdirSync(join(root, folder)).filter((file) => /-.*\.txt$/.test(file));
  return {
    exports: new Map(packages.map((file) => [`@${file.slice(0, -4).replace('-', '/')}`, read(file)])),
    commands: read('commands.txt'),
  };
}

const [released, current] = ['api/released', 'api'].map(recordsIn);

test('every released export is still there, with a type that fits', () => {
  expect(released.exports.size).toBeGreaterThan(30);
  expect(brokenExports(released.exports, current.exports)).toEqual([]);
});

test('every released command and option is still there, and takes what it took', () => {
  expect(brokenCommands(released.commands, current.commands)).toEqual([]);
});

const SAMPLE = `export function run(name: string, options?: Options): Result;
export interface Options { readonly seed?: number; readonly effort?: 'fast' | 'high'; }
export interface Result extends Base { readonly count: number; }
interface Base { readonly name: string; }
export type Code = 'a' | 'b';
export enum Status { Open = 0, Done = 1 }
export class Pool { constructor(count: number); close(force?: boolean): void; }
export const all: readonly Code[];
export {};`;

const changed = (...edits) =>
  brokenExports(
    new Map([['@a/b', SAMPLE]]),
    new Map([['@a/b', edits.reduce((text, [from, to]) => text.replace(from, to), SAMPLE)]]),
  ).map((each) => each.slice(6));

test('additions are no break', () => {
  const edits = [
    ['options?: Options', 'options?: Options, more?: number'],
    ['readonly seed', 'readonly limit?: number; readonly seed'],
    ["'a' | 'b'", "'a' | 'b' | 'c'"],
    ['Done = 1', 'Done = 1, Late = 2'],
    ['close(', 'open(): void; close('],
  ];
  expect(changed(...edits)).toEqual([]);
});

test.each([
  ['run', 'function run', 'function start'],
  ['run', ', options?: Options', ''],
  ['run', 'options?:', 'options:'],
  ['run', '): Result', '): Promise<Result>'],
  ['Options', 'readonly seed?: number;', ''],
  ['Options', "'fast' | 'high'", "'fast'"],
  ['Options', 'readonly seed', 'readonly limit: number; readonly seed'],
  ['Result', 'readonly name: string', 'readonly name?: string'],
  ['Code', "'a' | 'b'", "'a'"],
  ['Status', 'Done = 1', 'Late = 1, Done = 2'],
  ['Pool', 'force?: boolean', ''],
  ['Pool', 'count: number)', 'count: string)'],
  ['all', 'readonly Code[]', 'Set<Code>'],
])('%s is broken when "%s" becomes "%s"', (name, from, to) => {
  expect(changed([from, to])).toEqual([name]);
});

test.each([
  ['tauforge fsim DESIGN PATTERNS', /tauforge fsim .*/, 'tauforge fsim DESIGN'],
  ['tauforge atpg DESIGN --seed', /--seed .*/, '--seeds {"type":"integer"}'],
  ['tauforge atpg DESIGN --effort', '"fast",', ''],
  ['tauforge atpg DESIGN --effort', '"default":"normal"', '"default":"high"'],
  ['tauforge atpg DESIGN --detect', '"maximum":1000', '"maximum":10'],
])('a change to %s is a break', (words, from, to) => {
  expect(brokenCommands(released.commands, released.commands.replace(from, to))).toContain(words);
});
