import { Random } from '@core/execution';
import { GateType, lineName, NetlistBuilder } from '@core/netlist';
import { allVectors, randomCircuit, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import { collapseFaults, faultLine, listStuckAtFaults, packTargets, singleFaultTargets } from '../src/index.js';

test('a net has branches only where it has several readers', () => {
  const builder = new NetlistBuilder();
  const [a, b] = ['a', 'b'].map((name) => builder.gate(name, GateType.Input));
  builder.output(builder.gate('y', GateType.Nand, [a, a, b]));
  builder.output(a);
  const { netlist } = builder.build('t');
  const faults = listStuckAtFaults(netlist);
  const sites = ['a', 'a->y', 'a->y@2', 'a->(output)', 'b', 'y'];
  expect(Array.from(faults, (fault) => lineName(netlist, faultLine(fault)))).toEqual(
    sites.flatMap((site) => [site, site]),
  );
  // The three inputs stuck at 0 join the output stuck at 1.
  expect(collapseFaults(netlist, faults).representatives).toHaveLength(12 - 3);
});

test('the faults of a class behave alike on every vector', () => {
  for (let seed = 0; seed < 25; seed++) {
    const netlist = randomCircuit(new Random(seed), { inputs: 3, gates: 10, flipFlops: 1, unknowns: seed % 2 });
    const behaviour = (fault) => allVectors(4).map((vector) => simulateCycle(netlist, vector, [fault]).response);
    const faults = listStuckAtFaults(netlist);
    const { representatives, classOf } = collapseFaults(netlist, faults);
    faults.forEach((fault, index) => expect(behaviour(fault)).toEqual(behaviour(representatives[classOf[index]])));
  }
});

test('targets pack into flat arrays', () => {
  const list = packTargets([{ sites: [4, 7] }, { sites: [], requires: [{ net: 3, value: 1 }] }]);
  expect([list.siteStart, list.sites, list.requiredStart, list.required].map((array) => [...array])).toEqual([
    [0, 2, 2],
    [4, 7],
    [0, 0, 1],
    [7],
  ]);
  expect(singleFaultTargets(Int32Array.of(5, 9))).toEqual(packTargets([{ sites: [5] }, { sites: [9] }]));
});
