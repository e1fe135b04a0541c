import { Testability } from '@analysis/testability';
import { circuitOfNetlist, DesignEditor, findInput, lowerDesign, measureOverhead, runningInputs } from '@core/design';
import { Budget, Random } from '@core/execution';
import { FaultStatus } from '@core/faults';
import { readBench } from '@io/netlist';
import { gradeRandomTests } from '@sim/fault';
import { allVectors, circuitOf, library, randomCircuit, randomVector, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { addRandomPoints, planRandomPoints } from '../src/index.js';
import { placeByConflict } from '../src/random/by-conflict.js';
import { Layout } from '../src/random/layout.js';
import { buildRandomModel } from '../src/random/model.js';
import { Subject } from '../src/random/subject.js';

const KINDS = ['0-control', '1-control', 'observation'];
const range = (length) => [...Array(length).keys()];
const read = (lines) => circuitOfNetlist(readBench(`${lines.join('\n')}\n`, 'd.bench').netlist);

/** Registers that load only when 16 multiplexers all give 1. The two halves of a multiplexer conflict on its select line. */
function guardedRegisters(count) {
  const inputs = range(16).flatMap((i) => [`INPUT(a${i})`, `n${i} = NOT(a${i})`]);
  const multiplexer = (name, i) => [
    ...['a', 'n'].flatMap((half) => [
      `k${name}${half} = DFF(a${i})`,
      `e${name}${half} = OR(${half}${i}, k${name}${half})`,
    ]),
    `e${name} = AND(e${name}a, e${name}n)`,
  ];
  const register = (r) => [
    ...range(16).flatMap((i) => multiplexer(`${r}_${i}`, i)),
    ...range(4).map((i) => `m${r}_${i} = AND(${range(4).map((j) => `e${r}_${4 * i + j}`)})`),
    `m${r} = AND(${range(4).map((i) => `m${r}_${i}`)})`,
    ...range(4).flatMap((i) => [`q${r}_${i} = DFF(d${r}_${i})`, `d${r}_${i} = NAND(m${r}, q${r}_${(i + 1) % 4})`]),
  ];
  return read([...inputs, 'OUTPUT(q0_0)', ...range(count).flatMap(register)]);
}

/** The enable is the last input. */
function withPoints(circuit, points, cells) {
  const editor = new DesignEditor(circuit.design, cells);
  addRandomPoints(circuit, editor, { points }, editor.addPort('on'));
  return lowerDesign(editor.design);
}

function layoutOf(circuit, options = {}) {
  const subject = new Subject(circuit, runningInputs(circuit), options, new Random(1));
  return new Layout(subject, subject.hosts);
}

/** Tries so many points by chance, whether or not they would gain anything. */
function scatter(layout, random, count) {
  const all = range(layout.subject.netlist.size).flatMap((net) => KINDS.map((kind) => ({ net, kind })));
  for (const point of random.shuffle(all).slice(0, count)) layout.place(point);
  return layout;
}

test('the points change nothing while the enable is 0, and are the simulated ones while it is 1', () => {
  const random = new Random(3);
  let [placed, changed] = [0, 0];
  for (let round = 0; round < 20; round++) {
    const source = randomCircuit(random, { inputs: 2, flipFlops: 3, gates: 16 });
    // An input that is an output too reaches its port through a wire, which reads it as a gate does.
    const avoid = new Set(source.inputs.filter((net) => source.outputs.includes(net)));
    const circuit = circuitOfNetlist(source);
    const { subject, points, groups, named } = scatter(layoutOf(circuit, { avoid }), random, 14);
    const [built, model] = [withPoints(circuit, named).netlist, buildRandomModel(subject, points, groups).netlist];
    placed += points.length;
    for (const vector of allVectors(5)) {
      const [off, on] = [0, 1].map(
        (level) => simulateCycle(built, vector.slice(0, 2) + level + vector.slice(2)).response,
      );
      expect(off).toBe(simulateCycle(source, vector).response);
      expect(on).toBe(simulateCycle(model, vector).response);
      changed += Number(on !== off);
    }
  }
  expect(placed).toBeGreaterThan(100);
  expect(changed).toBeGreaterThan(300);
});

test.for(['simulation', 'conflict'])('%s reaches the coverage that it predicts', async (select) => {
  const [circuit, patterns] = [guardedRegisters(3), 4096];
  const plan = await planRandomPoints(circuit, { patterns, select });
  const built = withPoints(circuit, plan.points);
  const graded = async (each, constraints) => {
    const options = { faults: each.faults.faults, constraints, seed: 99 };
    const { status } = (await gradeRandomTests(each.netlist, patterns, options)).faults;
    return status.filter((found) => found === FaultStatus.Detected).length / status.length;
  };
  const [before, after] = [await graded(circuit), await graded(built, new Map([[findInput(built, 'on'), 1]]))];
  expect(before).toBeLessThan(0.6);
  expect(after).toBeGreaterThan(0.97);
  expect(Math.abs(plan.curve[0].coverage - before)).toBeLessThan(0.05);
  expect(Math.abs(plan.curve.at(-1).coverage - after)).toBeLessThan(0.01);
  expect(plan.curve.at(-1).points).toBe(plan.points.length);
  expect(plan.area).toBeCloseTo(measureOverhead(circuit.design, built.design).area, 9);
});

test('a count, a target and an area each end the points early', async () => {
  const circuit = guardedRegisters(3);
  const plan = (options) => planRandomPoints(circuit, { patterns: 1024, ...options });
  const all = await plan({});
  expect(all.curve.at(-1).coverage).toBeGreaterThan(0.97);
  expect((await plan({ points: 3 })).points).toHaveLength(3);
  expect((await plan({ points: 0 })).points).toEqual([]);

  const aimed = await plan({ targetCoverage: 0.75 });
  expect(aimed.curve.at(-1).coverage).toBeGreaterThanOrEqual(0.75);
  expect(aimed.points.length).toBeLessThan(all.points.length);
  expect((await plan({ targetCoverage: 0.2 })).points).toEqual([]);

  const { area } = await plan({ mostArea: all.area / 2 });
  expect(area).toBeGreaterThan(all.area / 4);
  expect(area).toBeLessThanOrEqual(all.area / 2);
});

test('a fault that has no test gets no point, and does not count', async () => {
  const circuit = read([
    'INPUT(a)',
    'INPUT(b)',
    'OUTPUT(y)',
    'q = DFF(b)',
    'n = AND(a, q)',
    'y = OR(a, n)',
    'OUTPUT(q)',
  ]);
  const { points, curve } = await planRandomPoints(circuit, { patterns: 256, points: 5 });
  expect({ points, curve }).toEqual({ points: [], curve: [{ points: 0, coverage: 1 }] });
});

test('conflict takes the point that lowers the measure of the faults most', async () => {
  const random = new Random(5);
  let compared = 0;
  for (let round = 0; round < 8; round++) {
    const circuit = circuitOfNetlist(randomCircuit(random, { inputs: 3, flipFlops: 3, gates: 20 }));
    const [{ netlist }, layout] = [circuit, layoutOf(circuit)];
    const measure = () => new Testability(netlist, 'conflict', { scanned: netlist.flipFlops });
    const plain = measure();
    const faults = circuit.faults.faults.filter((fault) => plain.ofFault(fault) < 1000);
    const costWith = (point) => {
      const changed = measure();
      changed.insert(point);
      return faults.reduce((sum, fault) => sum + changed.ofFault(fault), 0);
    };
    const allowed = range(netlist.size)
      .flatMap((net) => KINDS.map((kind) => ({ net, kind })))
      .filter((point) => layout.allows(point));
    await placeByConflict(layout, faults, 1, random, new Budget({}));
    for (const point of layout.points) expect(costWith(point)).toBe(Math.min(...allowed.map(costWith)));
    compared += layout.points.length;
  }
  expect(compared).toBeGreaterThan(5);
});

const CHIP = `module top(input ck, input ck2, input rn, input a, input b, input c, output y, output z);
  AND2_X1 gate (.A1(a), .A2(b), .ZN(opens));
  AND2_X1 clocking (.A1(ck), .A2(opens), .ZN(gated));
  BUF_X1 resetting (.A(rn), .Z(cleared));
  DFFR_X1 r (.CK(gated), .RN(cleared), .D(c), .Q(qr));
  BOX box (.A(c), .Y(x));
  INV_X1 inverse (.A(p0), .ZN(np0));
  AND3_X1 guard (.A1(x), .A2(p0), .A3(np0), .ZN(y));
  AND2_X1 leak (.A1(x), .A2(qr), .ZN(leaked));
  DFF_X1 blind (.CK(ck), .D(leaked), .Q(z));
  ${[
    ['p', 'ck'],
    ['s', 'ck2'],
    ['f', 'nck'],
  ]
    .flatMap(([name, clock]) =>
      range(3).map(
        (i) => `NAND2_X1 ${name}g${i} (.A1(${name}${(i + 1) % 3}), .A2(${name}${(i + 2) % 3}), .ZN(${name}d${i}));
          DFF_X1 ${name}r${i} (.CK(${clock}), .D(${name}d${i}), .Q(${name}${i}));`,
      ),
    )
    .join('\n')}
  INV_X1 falling (.A(ck), .ZN(nck));
endmodule`;

test('no point spreads an unknown value, joins two clock domains, or touches a clock or a reset', async () => {
  const [circuit, random] = [await circuitOf(CHIP), new Random(6)];
  const [used, unknown] = [new Set(), new Set()];
  for (let round = 0; round < 6; round++) {
    const { named } = scatter(layoutOf(circuit), random, 20 << round);
    const built = withPoints(circuit, named, library);
    expect(built.unknowns.map(({ cause }) => cause)).toEqual(circuit.unknowns.map(({ cause }) => cause));
    for (const { net, driver, host } of named) {
      used.add(`${net} ${driver ? 'forced' : 'observed'}`);
      if (/^[psf]d?\d$/.test(net))
        expect(driver ?? host).toMatch(new RegExp(`^(c|${net[0]}r?\\d${net[0] === 'p' ? '|r|qr|z' : ''})$`));
    }
    for (let trial = 0; trial < 20; trial++) {
      const [inputs, state] = [`111${randomVector(random, 3)}`, randomVector(random, 11)];
      const { response } = simulateCycle(built.netlist, `${inputs}1${state}`);
      for (const [at, net] of [...built.netlist.outputs, ...built.netlist.flipFlops].entries())
        if (response[at] === 'X') unknown.add(built.netlist.names[net]);
    }
  }
  expect([...unknown]).toEqual(['blind']);
  for (const net of ['pd1', 'sd1', 'fd1'])
    expect([...used]).toEqual(expect.arrayContaining([`${net} forced`, `${net} observed`]));
  const banned = /^((ck|ck2|nck|gated|rn|cleared|x|leaked) |(a|b|opens|p0|np0) forced)/;
  expect([...used].filter((point) => banned.test(point))).toEqual([]);
});

test('a flip-flop off the chains is unknown: it fires nothing, captures nothing and is not observed', async () => {
  const circuit = guardedRegisters(2);
  const { instances } = circuit.design;
  const exclude = range(instances.length).filter((index) => instances[index].name.startsWith('k0_'));
  const { named } = scatter(layoutOf(circuit, { exclude }), new Random(2), Infinity);
  const names = named.flatMap(({ net, driver, host }) => [net, driver ?? host]);
  expect(names).toContain('m1');
  expect(names.filter((name) => /^[kemd]0/.test(name))).toEqual([]);
  const { curve } = await planRandomPoints(circuit, { patterns: 1024, exclude });
  expect(curve.at(-1).coverage).toBeGreaterThan(0.5);
  expect(curve.at(-1).coverage).toBeLessThan(0.7);
});

test('a stopped run gives the points that it has simulated', async () => {
  const plan = await planRandomPoints(guardedRegisters(2), { patterns: 1024, signal: AbortSignal.abort() });
  expect(plan.stopped).toBeDefined();
  expect(plan.points).toEqual([]);
});

test('bad options, and a plan for another design, are refused', async () => {
  const circuit = guardedRegisters(1);
  for (const options of [{ patterns: 0 }, { points: -1 }, { mostArea: NaN }, { targetCoverage: 99 }])
    await expect(planRandomPoints(circuit, { patterns: 64, ...options })).rejects.toThrow(RangeError);
  expect(() => withPoints(circuit, [{ net: 'm9', kind: '1-control', driver: 'a0' }])).toThrow('no net "m9"');
  expect(() => withPoints(circuit, [{ net: 'm0', kind: 'observation', host: 'm0' }])).toThrow('no flip-flop "m0"');
});
