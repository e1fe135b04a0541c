// What was added and planned, in the user's names.
import { measureAreas } from '@core/design';
import { describePath, type Rtl } from '@core/rtl';
import type { Choice } from './choose.js';
import type { Datapath } from './datapath.js';
import type { Hardware } from './hardware.js';
import type { Plan } from './plan.js';
import { stagesOf } from './routes.js';

/** The changes to the datapath, and the tester's access to its control and status signals. */
type Shares = Readonly<Record<'datapath' | 'access', number>>;

export interface SpcDetails {
  /** Over the area of the source. */
  readonly area: Shares;
  readonly pins: Shares;
  readonly controls: number;
  readonly statuses: number;
  /** `at` is a register or an operator, and `from` the word that the element passes on. */
  readonly elements: readonly {
    readonly kind: 'multiplexer' | 'hold' | 'mask' | 'bypass' | 'output';
    readonly at: string;
    readonly from?: string;
    readonly pin?: string;
  }[];
  /** One for each path between words, and each choice of off-paths that it needs. Without `cycles` it has no plan. */
  readonly plans: readonly {
    readonly path: string;
    /** The control path of the on-path, and then those of the off-paths. */
    readonly control: readonly string[];
    /** The condition of Theorem 1 that each off-path meets. */
    readonly conditions: readonly number[];
    readonly cycles?: number;
    /** Whether the path is selected from the launch cycle on, so that every robust test stays robust. */
    readonly steady: boolean;
  }[];
}

export function describeInsertion(rtl: Rtl, datapath: Datapath, choice: Choice, hardware: Hardware): SpcDetails {
  const { modules, graph, firstSpare } = datapath;
  const { design, accessOnly, elementPins } = hardware;
  const wordsOf = (nets: readonly number[]): string => {
    const nameOf = (net: number): string =>
      net >= firstSpare ? 't_data' : modules[graph.driverOf(net)?.module ?? 0].name;
    return [...new Set(nets.map(nameOf))].join(' and ');
  };
  const controlPaths = ({ operands }: Plan): string[] =>
    operands.map(({ inputs, route }) =>
      [wordsOf(inputs), ...stagesOf(route).map(({ end }) => modules[end].name)].join(' → '),
    );
  const [source, reached, whole] = measureAreas([rtl.design, accessOnly, design]).areas;
  return {
    area: { datapath: (whole - reached) / source, access: (reached - source) / source },
    pins: {
      datapath: design.ports.length - accessOnly.ports.length,
      access: accessOnly.ports.length - rtl.design.ports.length,
    },
    controls: datapath.lines.length + datapath.controlData.size,
    statuses: datapath.status.size,
    elements: choice.elements.map((element) => {
      const pin = elementPins.get(element);
      return {
        kind: element.kind,
        at: modules[element.module].name,
        from: 'bits' in element ? wordsOf(element.bits.map(([from]) => from)) : undefined,
        pin: pin === undefined ? undefined : design.nets[pin],
      };
    }),
    plans: Array.from(choice.plans, ([{ path, modules: ends }, plans]) => {
      const [plan, name] = [plans.at(0), modules[ends[0]].name];
      return {
        path: path ? describePath(rtl, path) : `${name} → ${name} (hold)`,
        control: plan ? controlPaths(plan) : [],
        conditions: plan?.conditions ?? [],
        cycles: plan?.frames.length,
        steady: plan?.steadiness === 'whole',
      };
    }),
  };
}
