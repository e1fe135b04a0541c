import { Testability } from '@analysis/testability';
import { circuitOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { readBench } from '@io/netlist';
import { randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { Connector } from '../src/connect.js';
import { insertTestPoints } from '../src/index.js';

const read = (text) => readBench(`${text.replaceAll('; ', '\n')}\n`, 'd.bench').netlist;

/** A counter without a reset, of which only the carry shows. */
function counter(bits) {
  const stages = Array.from(
    { length: bits },
    (_, i) => `q${i} = DFF(d${i}); d${i} = XOR(q${i}, c${i}); c${i + 1} = AND(q${i}, c${i})`,
  );
  const inputs = ['c0', 'a', 'b', 'c'].map((name) => `INPUT(${name})`);
  return circuitOfNetlist(read([...inputs, `OUTPUT(c${bits})`, 'OUTPUT(y)', 'y = AND(a, b, c)', ...stages].join('; ')));
}

const coverageOf = ({ details }) => details.testPoints.curve.at(-1).coverage;
const SELECTIONS = ['simulation', 'conflict+', 'conflict', 'scoap', 'random'];

test.for(SELECTIONS)('with the test pin at 0, %s changes no output and no next state', async (selection) => {
  const random = new Random(4);
  let placed = 0;
  for (let round = 0; round < 3; round++) {
    const source = randomCircuit(random, { inputs: 3, flipFlops: 4, gates: 30 });
    const { circuit, overhead, details } = await insertTestPoints(circuitOfNetlist(source), {
      select: selection,
      points: 5,
      effort: 'fast',
    });
    placed += details.testPoints.points.length;
    expect(details.testPoints.points.length).toBeLessThanOrEqual(5);
    expect(overhead.pins).toBeLessThanOrEqual(3);
    const { inputs, outputs } = circuit.netlist;
    for (let trial = 0; trial < 30; trial++) {
      const [given, state] = [randomVector(random, 3), randomVector(random, 4)];
      const { response } = simulateCycle(circuit.netlist, given.padEnd(inputs.length, '0') + state);
      expect(response.slice(0, source.outputs.length) + response.slice(outputs.length)).toBe(
        simulateCycle(source, given + state).response,
      );
    }
  }
  expect(placed).toBeGreaterThan(6);
});

test.for(SELECTIONS.slice(0, 4))('%s initializes a counter that has no reset', async (selection) => {
  const result = await insertTestPoints(counter(4), { select: selection, points: 7, effort: 'fast' });
  expect(result.details.testPoints.curve[0].coverage).toBeLessThan(0.3);
  expect(coverageOf(result)).toBeGreaterThan(0.75);
});

test('a target stops the points once it is met', async () => {
  const run = (targetCoverage) => insertTestPoints(counter(6), { targetCoverage, effort: 'fast' });
  const [low, high] = [await run(0.4), await run(0.8)];
  const share = ({ faults: { status } }) => status.filter((each) => each === 1).length / status.length;
  expect(share(low)).toBeGreaterThanOrEqual(0.4);
  expect(share(high)).toBeGreaterThanOrEqual(0.8);
  expect(low.details.testPoints.points.length).toBeLessThan(high.details.testPoints.points.length);
});

test('partial reset, avoided nets and the depth limit restrict the sites', async () => {
  const source = counter(4);
  const points = async (options) =>
    (await insertTestPoints(source, { points: 6, effort: 'fast', ...options })).details.testPoints.points;
  const resets = await points({ partialReset: true });
  expect(resets.length).toBeGreaterThan(3);
  for (const { net, kind } of resets) expect(`${net} ${kind}`).toMatch(/^q\d [01]-control$/);

  const avoid = new Set(['q0', 'd0', 'a'].map((name) => source.design.nets.indexOf(name)));
  const used = (await points({ avoid })).flatMap(({ net, driver }) => [net, driver]);
  expect(used).toContain('b');
  expect(used.filter((name) => ['q0', 'd0', 'a'].includes(name))).toEqual([]);

  const depth = ({ netlist }) => Math.max(...netlist.flipFlops.map((net) => netlist.levels[netlist.faninOf(net)[0]]));
  const run = (maxDepth) => insertTestPoints(source, { points: 20, effort: 'fast', select: 'random', maxDepth });
  expect(depth((await run(undefined)).circuit)).toBeGreaterThan(5);
  expect(depth((await run(5)).circuit)).toBeLessThanOrEqual(5);
});

test('drivers rank by how they meet the point', () => {
  const netlist = read(
    'INPUT(far); INPUT(late); INPUT(side); INPUT(x); OUTPUT(y); OUTPUT(z); z = NOT(far); ' +
      'q = DFF(late); n = NOT(x); y = AND(n, side, q)',
  );
  const drivers = ['side', 'late', 'far'].map((name) => netlist.find(name));
  const connector = new Connector(new Testability(netlist, 'conflict'), drivers);
  const point = { net: netlist.find('n'), kind: '1-control' };
  const ranked = () => connector.rank(point).map((net) => netlist.names[net]);
  expect(ranked()).toEqual(['far', 'late', 'side']);
  connector.connect({ net: netlist.find('q'), kind: '0-control' }, netlist.find('far'));
  expect(ranked()).toEqual(['late', 'far', 'side']);
});
