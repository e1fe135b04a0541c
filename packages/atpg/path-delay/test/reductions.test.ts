import { generateTests } from '@atpg/stuck-at';
import { Random } from '@core/execution';
import { FaultStatus, PathList } from '@core/faults';
import { GateType, isSource, NetlistBuilder } from '@core/netlist';
import { randomCircuit } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { generatePathTests } from '../src/index.js';
import { PathGraph, writePathModel } from '../src/internal.js';
import { scopeOf } from '../src/options.js';

/** Untestable ones too, which a selection would drop before any reduction saw them. */
function everyFault(netlist, options = {}) {
  const graph = new PathGraph(netlist, scopeOf(options));
  const onward = (net) =>
    graph.branches[net].flatMap((branch) =>
      graph.gateOf(branch) < 0 ? [[branch]] : onward(graph.gateOf(branch)).map((rest) => [branch, ...rest]),
    );
  return graph.sources.flatMap((source) =>
    onward(source).flatMap((branches) => [0, 1].map((from) => ({ source, from, branches }))),
  );
}

function randomCase(seed) {
  const random = new Random(seed);
  const netlist = randomCircuit(random, { inputs: 4, gates: 9, flipFlops: seed % 3, unknowns: Number(seed % 5 === 0) });
  const options = {
    effort: 'fast',
    launch: seed % 4 === 3 ? ['broadside', 'skewed-load'][random.below(2)] : 'enhanced',
    holdInputs: seed % 7 === 1,
    maskOutputs: seed % 9 === 2,
    constraints: new Map(seed % 6 === 4 ? [[netlist.inputs[0], random.below(2)]] : []),
    scanned: netlist.flipFlops.slice(Number(seed % 12 === 5)),
  };
  const isFree = options.launch === 'enhanced' && options.scanned.length === netlist.flipFlops.length;
  const models = isFree || netlist.flipFlops.length === 0 ? ['leaf-dag', 'smooth', 'added-path'] : ['added-path'];
  return { netlist, models, options: { ...options, paths: everyFault(netlist, options) } };
}

const detected = ({ status }) => Array.from(status, (each) => each === FaultStatus.Detected);

test('every model, solved or written, gives the verdicts of the required values', async () => {
  const seen = new Set();
  for (let seed = 0; seed < 20; seed++) {
    const { netlist, models, options } = randomCase(seed);
    for (const sensitize of ['robust', 'non-robust', undefined]) {
      const { faults } = await generatePathTests(netlist, { ...options, sensitize });
      for (const model of models) {
        if (model === 'leaf-dag' && sensitize === 'robust') continue;
        const [own, label] = [{ ...options, sensitize, model }, `seed ${seed}, ${model}, ${sensitize}`];
        const reduced = (await generatePathTests(netlist, own)).faults;
        expect([reduced.status, reduced.reason], label).toEqual([faults.status, faults.reason]);
        if (sensitize !== 'non-robust') expect(reduced.paths.robust, label).toEqual(faults.paths.robust);
        if (sensitize === undefined) continue;
        const written = writePathModel(netlist, faults.paths.list, own);
        expect(written.netlist.flipFlops).toHaveLength(0);
        const stuck = await generateTests(written.netlist, { faults: written.faults, effort: 'fast' });
        expect(detected(stuck.faults), label).toEqual(detected(faults));
        for (const verdict of detected(faults)) seen.add(`${model} ${sensitize} ${verdict}`);
      }
    }
  }
  expect(seen.size).toBe(10);
});

test.each(['leaf-dag', 'smooth'])('the tests of %s change a single input', async (model) => {
  const netlist = randomCircuit(new Random(3), { inputs: 6, gates: 14 });
  const { tests } = (await generatePathTests(netlist, { model, paths: 'all' })).tests;
  const changes = tests.map(
    ([first, second]) => [...first.inputs].filter((bit, at) => bit !== second.inputs[at]).length,
  );
  expect(new Set(changes)).toEqual(new Set([1]));
});

test('the leaf-dag of all paths has fanout and inverters only at the inputs', () => {
  const netlist = randomCircuit(new Random(3), { inputs: 6, gates: 14 });
  const paths = everyFault(netlist);
  const { netlist: dag, faults } = writePathModel(netlist, PathList.of(paths), { model: 'leaf-dag' });
  expect(new Set(faults).size).toBe(paths.length);
  for (const fault of faults) {
    expect(isSource(dag.types[dag.faninOf(fault >> 1)[0]])).toBe(true);
    for (let net = fault >> 1; dag.outputIndex[net] < 0;) {
      expect(dag.readerCount(net)).toBe(1);
      net = dag.pinGate[dag.fanoutPins[dag.fanoutStart[net]]];
      expect([GateType.Buffer, GateType.And, GateType.Or, GateType.Xor]).toContain(dag.types[net]);
    }
  }
});

test.each([
  { model: 'leaf-dag', launch: 'enhanced', sensitize: 'robust' },
  { model: 'leaf-dag', launch: 'skewed-load' },
  { model: 'smooth' },
  { model: 'smooth', launch: 'enhanced', scanned: new Int32Array() },
  { model: 'added-path', compaction: 'disjoint' },
])('%j is refused', async (options) => {
  const netlist = randomCircuit(new Random(1), { inputs: 3, gates: 6, flipFlops: 2 });
  await expect(generatePathTests(netlist, options)).rejects.toMatchObject({ diagnostic: { code: 'usage' } });
  expect(() => writePathModel(netlist, new PathList(), options)).toThrow(options.model);
});

test('a model that is too large is refused', () => {
  const builder = new NetlistBuilder();
  let net = builder.gate('i', GateType.Input);
  for (let gate = 0; gate < 200; gate++) net = builder.gate('g', GateType.Not, [net]);
  builder.output(net);
  const { netlist } = builder.build('chain');
  const [path] = everyFault(netlist);
  expect(() => writePathModel(netlist, PathList.of(new Array(10_000).fill(path)))).toThrow('more than 2,000,000 gates');
});
