import { Random } from '@core/execution';
import { FaultPart, FaultReason, FaultStatus } from '@core/faults';
import { readKiss } from '@core/fsm';
import { allVectors, simulateCycle } from '@tooling/testkit';
import { expect, test } from 'vitest';
import {
  generateSteeredPathTests,
  generateSteeredTests,
  synthesizeCounterCycle,
  synthesizeShiftable,
} from '../src/index.js';

const table = (inputs, rows) => readKiss(`.i ${inputs}\n.o 1\n${rows.replaceAll(/, */g, '\n')}\n`, 'table.kiss2');

// Three states lead to one in every column, so none shifts or counts. State e leaves a transition open.
const CROWDED = table(1, '0 a b 0, 1 a c 1, 0 b b 1, 1 b c 0, 0 c b 0, 1 c d 0, 0 d e 1, 1 d c 1, 0 e a 0');
// A shift register of two bits, under names that hide it.
const REGISTER = table(1, '0 a d 0, 1 a b 0, 0 b d 0, 1 b b 1, 0 c c 0, 1 c a 1, 0 d c 1, 1 d a 0');
// Only the second column shifts.
const FUNNEL = table(1, '0 a c 0, 1 a a 1, 0 b c 1, 1 b a 0, 0 c c 0, 1 c b 0');
const RING = table(1, '0 a a 0, 1 a c 1, 0 b a 1, 1 b a 0, 0 c a 0, 1 c b 0');

const FORMS = {
  plain: (machine) => synthesizeShiftable(machine),
  observable: (machine) => synthesizeShiftable(machine, { form: 'observable' }),
  distributive: (machine) => synthesizeShiftable(machine, { form: 'distributive' }),
  lfsr: (machine) => synthesizeCounterCycle(machine),
  'one-hot': (machine) => synthesizeCounterCycle(machine, { form: 'one-hot' }),
};
const CASES = Object.keys(FORMS).flatMap((form) =>
  Object.entries({ CROWDED, REGISTER, FUNNEL, RING }).map(([name, machine]) => ({ form, name, machine })),
);

function step({ netlist }, inputs, state, sites = []) {
  const { response } = simulateCycle(netlist, inputs + state, sites);
  return { outputs: response.slice(0, netlist.outputs.length), next: response.slice(netlist.outputs.length) };
}

const inputsOf = ({ netlist }, values) => Array.from(netlist.inputs, (net) => values[netlist.names[net]] ?? 0).join('');

test.for(CASES)('$form keeps the behaviour of $name, and steers it', async ({ form, machine }) => {
  const { circuit, steering, details } = await FORMS[form](machine);
  const codes = details.codes.map(({ code }) => code);
  for (const { input, from, to, output } of machine.transitions) {
    const { outputs, next } = step(circuit, inputsOf(circuit, { in0: input }), codes[from]);
    expect([outputs[0], next]).toEqual([output, codes[to]]);
  }
  const random = new Random();
  const apply = (state, move) =>
    step(
      circuit,
      move.replace(/X/g, () => random.below(2)),
      state,
    ).next;
  const valid = steering.validStates ?? [...allVectors(codes[0].length)];
  for (const from of valid) {
    expect(step(circuit, steering.reset, from).next).toBe(codes[0]);
    for (const inputs of allVectors(circuit.netlist.inputs.length)) expect(valid).toContain(apply(from, inputs));
    for (const to of valid) {
      const moves = steering.justify(from, to, 0);
      expect(moves.length).toBeLessThanOrEqual(details.justification);
      expect(moves.reduce(apply, from)).toBe(to);
    }
  }
});

test('columns that already shift or count are reused', async () => {
  const added = async (form, machine) => (await FORMS[form](machine)).details.addedColumns;
  expect([await added('plain', REGISTER), await added('plain', CROWDED)]).toEqual([0, 2]);
  expect(await added('plain', FUNNEL)).toBe(1);
  expect([await added('lfsr', RING), await added('one-hot', RING), await added('lfsr', CROWDED)]).toEqual([0, 0, 1]);
});

test('a distributive machine also shifts without its shifting logic', async () => {
  const { circuit } = await FORMS.distributive(CROWDED);
  for (const state of allVectors(3)) {
    const inputs = [...allVectors(2)].map(([in0, t_step]) => inputsOf(circuit, { in0, t_step }));
    const successors = inputs.map((each) => step(circuit, each, state).next);
    expect(successors).toEqual(expect.arrayContaining(['0', '1'].map((bit) => bit + state.slice(0, 2))));
  }
});

test.for(CASES.filter(({ form }) => form !== 'observable'))(
  '$form tests $name completely',
  async ({ form, machine }) => {
    const made = await FORMS[form](machine);
    const { circuit, steering } = made;
    const { tests, faults } = await generateSteeredTests(made, { effort: 'fast' });
    const width = circuit.netlist.flipFlops.length;
    const shows = (fault) => {
      let state = 'X'.repeat(width);
      return tests.tests[0].some((cycle) => {
        const { outputs, next } = step(circuit, cycle.inputs, state, [fault]);
        state = next;
        return [...outputs].some((value, index) => ['01', '10'].includes(value + cycle.outputs[index]));
      });
    };
    const isExcited = (fault, state) =>
      [...allVectors(circuit.netlist.inputs.length)].some(
        (inputs) =>
          JSON.stringify(step(circuit, inputs, state)) !== JSON.stringify(step(circuit, inputs, state, [fault])),
      );
    faults.faults.forEach((fault, index) => {
      if (circuit.faults.parts[index] !== FaultPart.Logic) return;
      if (faults.status[index] === FaultStatus.Detected) return expect(shows(fault)).toBe(true);
      expect(faults.status[index]).toBe(FaultStatus.Untestable);
      expect(faults.reason[index]).not.toBe(FaultReason.None);
      expect((steering.validStates ?? [...allVectors(width)]).some((state) => isExcited(fault, state))).toBe(false);
    });
  },
);

test.for(['observable', 'distributive'])('every path of a %s machine that can be excited is tested', async (form) => {
  const { tests, faults } = await generateSteeredPathTests(await FORMS[form](CROWDED), { paths: 'all' });
  expect(new Set(faults.status)).toEqual(new Set([FaultStatus.Detected]));
  expect([tests.scan.length, tests.tests.length]).toEqual([0, 1]);
  expect(tests.tests[0].some(({ fast }, cycle, all) => fast && all[cycle + 1].fast)).toBe(false);
});
