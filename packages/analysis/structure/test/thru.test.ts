import { expect, test } from 'vitest';
import { classifyThru } from '../src/index.js';
import { feedbackRegisters } from '../src/internal.js';

/**
 * An R-graph from arcs such as `a>b`, and `a>b:c,d` for a thru function that c and d activate. Names that start with `i`
 * are inputs, those with `o` outputs, and the registers in capitals have a hold.
 */
function graphOf(text) {
  const arcs = text.split(/\s+/).map((word) => /^(\w+)>(\w+)(?::(.*))?$/.exec(word));
  const names = [...new Set(text.match(/\w+/g))];
  const vertices = names.map((name) => ({
    name,
    kind: { i: 'input', o: 'output' }[name[0]] ?? 'register',
    ...(/^[A-Z]/.test(name) && { keeps: true, hold: { by: [] } }),
  }));
  const successors = names.map(() => []);
  const thruFunctions = [];
  for (const [, source, sink, activators] of arcs) {
    const [from, to, ...by] = [source, sink, ...(activators?.match(/\w+/g) ?? [])].map((name) => names.indexOf(name));
    for (const vertex of [from, ...by]) successors[vertex].push(to);
    if (activators !== undefined) thruFunctions.push({ from, to, by });
  }
  return { vertices, successors, thruFunctions };
}

function verdicts(text, options) {
  const graph = graphOf(text);
  const spell = ({ kind, paths }) =>
    [kind, ...paths.map((path) => path.map((at) => graph.vertices[at].name).join('>'))].join(' ');
  return Object.values(classifyThru(graph, options)).map(({ status, obstacle }) =>
    obstacle ? spell(obstacle) : status,
  );
}

const all = (verdict) => [verdict, verdict, verdict];

test('a circuit without loops is of every type, and one whose loop lacks a way out is of none', () => {
  expect(verdicts('i>a a>B B>o a>o')).toEqual(all('met'));
  expect(verdicts('i>A:i1 A>b b>A b>o')).toEqual(all('loop b>A'));
  expect(verdicts('i>A:i1 A>b b>A A>o:')).toEqual(all('met'));
});

test('an enable that the inputs do not control is a loop', () => {
  const graph = graphOf('i>a a>o');
  graph.vertices[1].keeps = true;
  expect(classifyThru(graph).C).toMatchObject({ obstacle: { kind: 'loop', paths: [[1]] } });
});

test('the trees must be disjoint, and the search goes back on a choice that blocks another loop', () => {
  expect(verdicts('i>A:i1 i>B:i2 A>A B>B A>o1: B>o2:')).toEqual(all('no-trees'));
  expect(verdicts('i>A:i1 i3>A:i1 i>B:i2 A>A B>B A>o1: B>o2:')).toEqual(all('met'));
  expect(verdicts('i>A:i1 i3>A:i1 i>B:i2 A>A B>B A>o1: B>o2:', { work: 3 })).toEqual(all('unknown'));
});

test('no tree may activate itself, as in example 6.2.6, nor share an activator, nor depend on its dependant', () => {
  expect(verdicts('i>A:i1 A>B:C B>C: C>o:i2 C>A')).toEqual(all('own-activator C'));
  expect(verdicts('i1>A:i i2>B:i A>A B>B A>o1: B>o2:')).toEqual(all('shared-activator i'));
  expect(verdicts('i1>A:B i2>B:A A>A B>B A>o1: B>o2:')).toEqual(all('mutual-trees o1 o2'));
});

test('a register that activates a tree needs a hold and a tree of its own, as in example 6.2.7', () => {
  const text = 'i1>R2:i3 R2>o1:i3 i2>R4:R2 R4>R4 R4>o2:';
  expect(classifyThru(graphOf(text)).C).toMatchObject({
    status: 'met',
    bound: 2,
    trees: [
      [{}, {}],
      [{}, {}],
    ],
  });
  expect(verdicts(text.replaceAll('R2', 'r2'))).toEqual(all('no-hold r2'));
  expect(verdicts(text.replace('R2>o1:i3', 'R2>o1'))).toEqual(all('no-trees'));
});

test('an input dependency, as in example 6.2.8, is resolved by a hold register where the type allows it', () => {
  const dependency = 'input-dependency i>V>V i>w>V';
  expect(verdicts('i>V:i1 V>V i>w w>V V>o:')).toEqual([dependency, 'met', dependency]);
  const longer = 'i>V:i1 V>V V>H H>o2 i>a a>b b>o2 V>o:';
  expect(verdicts(longer)).toEqual(['input-dependency i>V>H>o2 i>a>b>o2', 'met', 'met']);
  expect(verdicts(longer.replaceAll('H', 'h'))[2]).toBe('input-dependency i>V>h>o2 i>a>b>o2');
});

test('a thru tree dependency, as in example 6.2.10, is resolved for type B by a hold on the longer path', () => {
  const text = 'i1>Z:i3 Z>o1: i2>X:Z X>X Z>U U>X X>o2:';
  const dependency = 'tree-dependency X>X Z>U>X';
  expect(verdicts(text).slice(0, 2)).toEqual([expect.stringMatching(/^tree-dependency/), 'met']);
  expect(verdicts('i2>X:i X>X i>u u>X X>o2:')[1]).toBe(dependency.replace('Z>U', 'i>u'));
  expect(verdicts('i2>X:i X>X i>U U>X X>o2:')).toEqual([
    'tree-dependency X>X i>U>X',
    'met',
    'tree-dependency i>X>X i>U>X',
  ]);
});

test('the feedback vertex set is the smallest, and leaves out holds and what is taken already', async () => {
  const graph = graphOf('i>a a>b b>a a>c c>a a>d d>a d>e e>e e>H H>o');
  const names = async (taken) =>
    (await feedbackRegisters(graph, new Set(taken))).registers.map((at) => graph.vertices[at].name);
  expect(await names([])).toEqual(['a', 'e']);
  expect(await names([1])).toEqual(['e']);
});
