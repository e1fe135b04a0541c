import { Budget, Random } from '@core/execution';
import { describeReason, FaultStatus, packTargets } from '@core/faults';
import { GateType, NetlistBuilder, pinLinesOf } from '@core/netlist';
import { allVectors, meetsTarget, randomCircuit, randomTarget } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { findSupports } from '../src/enumeration.js';
import { generateTests, solveTargets } from '../src/index.js';
import { Workspace } from '../src/workspace.js';

const { And, Input, Or, Xor } = GateType;

function multiply(builder, a, b) {
  const columns = Array.from({ length: 2 * a.length + 1 }, () => []);
  a.forEach((x, i) => b.forEach((y, j) => columns[i + j].push(builder.gate('p', And, [x, y]))));
  return columns.slice(0, -1).map((column, weight) => {
    while (column.length > 1) {
      const bits = column.splice(0, 3);
      const pairs = bits.flatMap((x, i) => bits.slice(0, i).map((y) => builder.gate('c', And, [x, y])));
      column.push(builder.gate('s', Xor, bits));
      columns[weight + 1]?.push(builder.gate('c', Or, pairs));
    }
    return column[0];
  });
}

/** `differs` compares a × b with b × a, which no search proves to be 0 quickly. */
function commuted(width) {
  const builder = new NetlistBuilder();
  const [a, b] = ['a', 'b'].map((name) => Array.from({ length: width }, () => builder.gate(name, Input)));
  const [left, right] = [multiply(builder, a, b), multiply(builder, b, a)];
  builder.output(builder.gate('differs', Xor, [left[width], right[width]]));
  builder.output(builder.gate('all', And, [...a, ...b]));
  const { netlist } = builder.build('commuted');
  return { netlist, stuckAtZero: 2 * netlist.find('differs') };
}

test('a fault that no search decides in time is proved by trying all values of its inputs', async () => {
  const { netlist, stuckAtZero } = commuted(9);
  const { status, phases } = await solveTargets(netlist, packTargets([{ sites: [stuckAtZero] }]));
  expect([...status]).toEqual([FaultStatus.Untestable]);
  expect(phases.filter(({ untestable }) => untestable > 0).map(({ name }) => name)).toEqual(['enumerating inputs']);
});

test('the abort limit gives up only the hard fault, and the progress counts it', async () => {
  const { netlist, stuckAtZero } = commuted(16);
  const seen = new Set();
  const { faults, stopped } = await generateTests(netlist, {
    faults: Int32Array.of(stuckAtZero, stuckAtZero + 1),
    abortLimit: 8000,
    onProgress: ({ hard }) => seen.add(hard),
  });
  expect([...faults.status, stopped]).toEqual([FaultStatus.Aborted, FaultStatus.Detected, undefined]);
  expect(describeReason(faults, 0)).toBe('abort limit');
  expect(seen).toContain(1);
});

test('a run that is stopped among the hard faults has the tests of all the others', async () => {
  const { netlist, stuckAtZero } = commuted(16);
  const easy = pinLinesOf(netlist, netlist.find('all')).map((line) => 2 * line + 1);
  const stopper = new AbortController();
  const { faults, stopped } = await generateTests(netlist, {
    faults: Int32Array.of(stuckAtZero, ...easy),
    signal: stopper.signal,
    onProgress: ({ hard }) => hard && stopper.abort(),
  });
  expect(stopped).toBe('interrupted');
  expect([...faults.status]).toEqual([FaultStatus.Aborted, ...easy.map(() => FaultStatus.Detected)]);
});

test('the phases account for every target', async () => {
  const random = new Random(3);
  const netlist = randomCircuit(random, { inputs: 12, flipFlops: 2, gates: 120 });
  const targets = packTargets(Array.from({ length: 200 }, () => randomTarget(random, netlist)));
  const { status, phases, vectors } = await solveTargets(netlist, targets);
  const total = (key) => phases.reduce((sum, phase) => sum + phase[key], 0);
  const count = (wanted) => status.filter((each) => each === wanted).length;
  expect([total('detected'), total('untestable')]).toEqual([FaultStatus.Detected, FaultStatus.Untestable].map(count));
  expect(phases.at(-1)).toMatchObject({ name: 'compacting tests', tests: vectors.length });
});

test('enumerating the support of a target finds a test exactly if there is one', async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const random = new Random(seed);
    const netlist = randomCircuit(random, { inputs: 5, flipFlops: 1, gates: 8, unknowns: Number(seed % 3 === 0) });
    const targets = Array.from({ length: 10 }, () => randomTarget(random, netlist));
    const workspace = new Workspace(netlist, packTargets(targets), {});
    const supportOf = findSupports(workspace.netlist, workspace.targets);
    for (const [index, target] of targets.entries()) {
      const request = { targets: Int32Array.of(index), positions: supportOf(index), first: 0, end: 1 };
      const { reply } = await workspace.local.perform({ name: 'enumerate', request, seed }, new Budget({}));
      expect(reply.map(({ vector }) => meetsTarget(netlist, vector, target))).toEqual(
        allVectors(6).some((vector) => meetsTarget(netlist, vector, target)) ? [true] : [],
      );
    }
  }
});

test('mutation walks down a priority chain that random vectors never get far in', async () => {
  const builder = new NetlistBuilder();
  const inputs = Array.from({ length: 48 }, () => builder.gate('i', Input));
  const steps = [inputs[0]];
  for (const [at, input] of inputs.slice(1).entries())
    steps.push(builder.gate('m', And, [steps[at], at % 3 ? input : builder.gate('not', GateType.Not, [input])]));
  const { netlist, ids } = builder.build('chain');
  const targets = steps.map((net) => ({ sites: [], requires: [{ net: ids[net], value: 1 }] }));
  const workspace = new Workspace(netlist, packTargets(targets), {});
  const open = Int32Array.from(targets.keys());
  const request = { targets: open, scouts: new Int32Array(), parents: ['0'.repeat(48)], steps: 3e6 };
  const { reply } = await workspace.local.perform({ name: 'mutate', request, seed: 1 }, new Budget({}));
  expect(reply.flatMap(({ met }) => met).sort((a, b) => a - b)).toEqual([...open]);
  for (const { vector, met } of reply) expect(met.every((at) => meetsTarget(netlist, vector, targets[at]))).toBe(true);
});
