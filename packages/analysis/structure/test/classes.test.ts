import { Random } from '@core/execution';
import { GateType, NetlistBuilder } from '@core/netlist';
import { readBench } from '@io/netlist';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { classifyKernel, kernelOf, selectScan } from '../src/index.js';
import { separateInputs } from '../src/internal.js';

/** Few gates between many flip-flops, with a loop now and then. */
function sparseCircuit(random, flipFlops, feedback) {
  const builder = new NetlistBuilder();
  const nets = Array.from({ length: 2 + random.below(3) }, () => builder.gate('i', GateType.Input));
  const late = Array.from({ length: feedback }, () => builder.freshNet('q'));
  nets.push(...late);
  const pick = () => nets[random.below(nets.length)];
  for (let left = flipFlops - feedback; left > 0;) {
    const isFlipFlop = random.below(2) === 0;
    nets.push(
      isFlipFlop ? builder.gate('q', GateType.FlipFlop, [pick()]) : builder.gate('g', GateType.And, [pick(), pick()]),
    );
    left -= Number(isFlipFlop);
  }
  for (let count = 0; count < 3; count++) builder.output(builder.gate('y', GateType.Or, [pick(), pick()]));
  for (const net of late) builder.drive(net, GateType.FlipFlop, [builder.gate('d', GateType.Or, [pick(), pick()])]);
  return builder.build('sparse').netlist;
}

/** The definitions, by listing the depths of all paths. */
function define(netlist, scanned) {
  const { size, fanin, pinGate, types } = netlist;
  const nets = [...Array(size).keys()];
  const varies = [];
  for (const net of nets)
    varies[net] =
      [GateType.Input, GateType.FlipFlop].includes(types[net]) || netlist.faninOf(net).some((input) => varies[input]);
  const edges = [...fanin.keys()]
    .filter((pin) => varies[fanin[pin]] && !scanned.includes(pinGate[pin]))
    .map((pin) => ({
      pin,
      from: fanin[pin],
      to: pinGate[pin],
      delay: Number(types[pinGate[pin]] === GateType.FlipFlop),
    }));
  const leaving = nets.map((net) => edges.filter(({ from }) => from === net));
  const reach = (first) => {
    const depths = nets.map(() => new Set());
    const pending = first.map(({ to, delay }) => [to, delay]);
    for (const [net, depth] of pending) {
      if (depth > netlist.flipFlops.length || depths[net].has(depth)) continue;
      depths[net].add(depth);
      for (const { to, delay } of leaving[net]) pending.push([to, depth + delay]);
    }
    return depths;
  };
  const isEven = (first) => reach(first).every((depths) => depths.size <= 1);
  const acyclic = nets.every((net) => reach(leaving[net])[net].size === 0);
  return { nets, edges, leaving, reach, isEven, acyclic, balanced: acyclic && leaving.every(isEven) };
}

function defineBlocks({ reach }, branches, outputs) {
  let blocks = [];
  for (const branch of branches) {
    const own = reach([branch]);
    const meets = (block) => outputs.some((net) => [...reach(block)[net]].some((depth) => own[net].has(depth)));
    blocks = [...blocks.filter((block) => !meets(block)), [branch, ...blocks.filter(meets).flat()]];
  }
  return blocks;
}

/** Stages are the solution of equations between pairs, which relaxation reaches if there is one. */
function hasStages({ nets, edges }) {
  const stage = nets.map(() => 0);
  for (let round = 0; round <= nets.length; round++) {
    for (const { from, to, delay } of edges) {
      stage[to] = Math.max(stage[to], stage[from] + delay);
      stage[from] = stage[to] - delay;
    }
  }
  return edges.every(({ from, to, delay }) => stage[to] === stage[from] + delay);
}

function expectWitness({ edges }, { kind, paths }) {
  if (kind === 'flip-flop') return expect(paths[0].depth).toBe(1);
  for (const { nets, depth } of paths) {
    const steps = nets.slice(1).map((net, step) => edges.find(({ from, to }) => from === nets[step] && to === net));
    expect(steps.reduce((sum, { delay }) => sum + delay, 0)).toBe(depth);
  }
  if (kind === 'loop') return expect([paths[0].nets.at(-1), paths[0].depth > 0]).toEqual([paths[0].nets[0], true]);
  const sides = [0, 1].map((side) => paths.filter((_, index) => index % 2 === side));
  const [ends, depths] = [
    sides.map((side) => [0, -1].map((end) => side.map(({ nets }) => nets.at(end)).sort())),
    sides.map((side) => side.reduce((sum, { depth }) => sum + depth, 0)),
  ];
  expect(ends[0]).toEqual(ends[1]);
  expect(depths[0]).not.toBe(depths[1]);
  expect(paths.length === 2).toBe(kind === 'unequal-paths');
}

test('classes, depths, blocks and witnesses meet their definitions', () => {
  const seen = new Set();
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed);
    const netlist =
      seed % 4 === 0
        ? randomCircuit(random, { inputs: 3, flipFlops: 3, gates: 8 })
        : sparseCircuit(random, 1 + random.below(4), random.below(2));
    const scanned = [...netlist.flipFlops].filter(() => random.below(4) === 0);
    const kernel = kernelOf(netlist, { scanned });
    const found = classifyKernel(kernel);
    const defined = define(netlist, scanned);
    seen.add(found.structure);
    for (const witness of Object.values(found.witnesses)) expectWitness(defined, witness);
    expect(found.structure === 'cyclic').toBe(!defined.acyclic);
    if (!defined.acyclic) continue;

    const outputs = [...netlist.outputs, ...scanned.map((net) => netlist.faninOf(net)[0])];
    const inputs = [...netlist.inputs, ...scanned];
    const blocks = defined.leaving.flatMap((branches, net) =>
      inputs.includes(net) ? defineBlocks(defined, branches, outputs) : [branches],
    );
    const { blockOfPin } = separateInputs(kernel);
    const branches = blocks.flat().filter(({ from }) => inputs.includes(from));
    for (const a of branches)
      for (const b of branches.filter(({ from }) => from === a.from))
        expect(blockOfPin[a.pin] === blockOfPin[b.pin]).toBe(blocks.some((all) => all.includes(a) && all.includes(b)));
    const classes = {
      combinational: scanned.length === netlist.flipFlops.length,
      'strongly-balanced': hasStages(defined),
      balanced: defined.balanced,
      'internally-balanced': blocks.every(defined.isEven),
      acyclic: true,
    };
    expect(found.structure).toBe(Object.keys(classes).find((name) => classes[name]));
    const unscanned = [...netlist.flipFlops].filter((net) => !scanned.includes(net));
    const depths = defined.reach([...defined.edges, ...unscanned.map((to) => ({ to, delay: 1 }))]);
    expect(found.depth).toBe(Math.max(0, ...outputs.flatMap((net) => [...depths[net]])));
  }
  expect(seen.size).toBe(6);
});

test.for(['acyclic', 'balanced'])('no smaller selection makes a kernel %s', async (goal) => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const netlist =
      seed % 2
        ? sparseCircuit(random, 7, random.below(6))
        : randomCircuit(random, { inputs: 2, flipFlops: 6, gates: 12 });
    const { scanned, proved, lowerBound } = await selectScan(kernelOf(netlist), goal);
    expect([define(netlist, [...scanned])[goal], proved, lowerBound]).toEqual([true, true, scanned.length]);
    for (let bits = 0; bits < 2 ** netlist.flipFlops.length; bits++) {
      const subset = [...netlist.flipFlops].filter((_, index) => (bits >> index) & 1);
      if (subset.length === scanned.length - 1) expect(define(netlist, subset)[goal]).toBe(false);
    }
  }
});

/** Each flip-flop reads all the others, so no reduction applies and all but one must be scanned. */
function clique(count) {
  const names = Array.from({ length: count }, (_, index) => `q${index}`);
  const lines = names.map((q) => `${q} = DFF(d${q})\nd${q} = AND(${names.filter((other) => other !== q).join()})\n`);
  return readBench(`OUTPUT(q0)\n${lines.join('')}`, 'clique.bench').netlist;
}

test('the solver proves what the reductions leave', async () => {
  const { scanned, proved } = await selectScan(kernelOf(clique(7)), 'acyclic');
  expect([scanned.length, proved]).toEqual([6, true]);
});

test.for([
  [{ rounds: 0 }, undefined],
  [{ timeLimit: 0 }, 'time-limit'],
])('with %j the selection is valid, and unproved', async ([options, stopped]) => {
  const netlist = clique(7);
  const selection = await selectScan(kernelOf(netlist), 'acyclic', options);
  expect(selection).toMatchObject({ proved: false, stopped });
  expect(define(netlist, [...selection.scanned]).acyclic).toBe(true);
});

test('a held input opens a hold loop', () => {
  const text = 'INPUT(a)\nINPUT(h)\nOUTPUT(q)\nq = DFF(d)\nk = AND(h, q)\nd = OR(k, a)\n';
  const { netlist } = readBench(text, 'hold.bench');
  const structure = (held) => classifyKernel(kernelOf(netlist, { held: new Map(held) })).structure;
  expect([structure([]), structure([[netlist.find('h'), 0]])]).toEqual(['cyclic', 'strongly-balanced']);
});
