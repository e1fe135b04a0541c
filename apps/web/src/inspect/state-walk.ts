import type { StateDiagram } from '@core/fsm';
import { pinLine, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import { traceTest } from '@sim/fault';

/** One cycle of the tests. A code has `X` for a bit that is unknown. */
export interface StateStep {
  readonly from: string;
  readonly to: string;
  /** What takes the machine there. `unknown` is for a step from or to a state that is not known. */
  readonly cause: 'own' | 'added' | 'hold' | 'reset' | 'unknown';
  readonly inputs: string;
  readonly outputs: string;
  readonly isLoaded: boolean;
}

export interface StateWalk {
  readonly diagram: StateDiagram;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly steps: readonly StateStep[];
}

/** The states through which the tests lead, by simulation of the tested circuit. */
export function walkStates(netlist: Netlist, set: TestSet, diagram: StateDiagram): StateWalk {
  const flipFlops = diagram.flipFlops.flatMap((name) => netlist.find(name) ?? []);
  const { states } = diagram;
  const own = new Set(states.flatMap(({ code, next }) => next.map((to) => `${code} ${states[to].code}`)));
  const resets = diagram.reset.map(([name, value]) => [set.inputs.indexOf(name), String(value)] as const);
  const causeOf = (from: string, to: string, inputs: string): StateStep['cause'] => {
    if (to === states[0].code && resets.every(([position, value]) => inputs[position] === value)) return 'reset';
    if ((from + to).includes('X')) return 'unknown';
    return own.has(`${from} ${to}`) ? 'own' : from === to ? 'hold' : 'added';
  };
  const steps: StateStep[] = [];
  set.tests.forEach((cycles, test) => {
    let cycle = 0;
    for (const values of traceTest(netlist, set, test)) {
      const { inputs, outputs, load } = cycles[cycle++];
      const from = flipFlops.map((net) => values.good(net)).join('');
      const to = flipFlops.map((net) => values.good(pinLine(netlist, netlist.faninStart[net]))).join('');
      steps.push({ from, to, cause: causeOf(from, to, inputs), inputs, outputs, isLoaded: /[01]/.test(load) });
    }
  });
  return { diagram, inputs: set.inputs, outputs: set.outputs, steps };
}
