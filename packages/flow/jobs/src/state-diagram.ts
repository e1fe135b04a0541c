import type { Circuit } from '@core/design';
import { reachableStates } from '@core/fsm';
import { transitionsByState } from '@core/fsm/internal';
import type { ControllerResult } from '@dft/isg';
import type { StateDiagram } from '@flow/report/internal';
import type { Subject } from './subject.js';
import type { TestOutcome } from './test-run.js';

function flipFlopsOf({ netlist, registers }: Circuit): string[] {
  return registers.map(({ net }) => netlist.names[net]);
}

/** The graph that a controller method worked on, with the names of the table if there was one. */
export function diagramOfController({ machine: table }: Subject, states: ControllerResult['states']): StateDiagram {
  const { flipFlops, graph, resetting, tested } = states;
  const names = new Map(table?.codes.map((code, index) => [code, table.machine.states[index]]));
  const [valid, isTested] = [new Set(graph.states), new Set(tested)];
  return {
    flipFlops,
    reset: [...resetting],
    states: [...new Set([...valid, ...isTested])].map((code, index) => ({
      code,
      name: names.get(code),
      isValid: valid.has(code),
      isTested: isTested.has(code),
      next: graph.edges.at(index)?.map(({ to }) => to) ?? [],
    })),
  };
}

/** The table that a design came from, in the codes that it has after the method. */
export function diagramOfTable(subject: Subject, { circuit, details }: TestOutcome): StateDiagram | undefined {
  if (!subject.machine) return undefined;
  const { machine, codes } = subject.machine;
  const changed = details?.steering?.codes ?? details?.synchronize?.codes;
  const codeOf = new Map(changed?.map(({ state, code }) => [state, code]));
  const valid = new Set(reachableStates(machine));
  return {
    flipFlops: flipFlopsOf(changed ? circuit : subject.circuit),
    reset: [['reset', 1]],
    states: transitionsByState(machine).map((rows, index) => ({
      code: codeOf.get(machine.states[index]) ?? codes[index],
      name: machine.states[index],
      isValid: valid.has(index),
      next: [...new Set(rows.flatMap(({ to }) => to ?? []))],
    })),
  };
}
