import { lowerDesign, type Circuit, type Library, type LowerOptions } from '@core/design';
import { InputError } from '@core/diagnostics';
import { Budget, type RunOptions, type StopReason } from '@core/execution';
import type { Rtl } from '@core/rtl';
import { chooseElements, type Choice } from './choose.js';
import { Datapath } from './datapath.js';
import { describeInsertion, type SpcDetails } from './describe.js';
import { addHardware, type Hardware } from './hardware.js';
import { listDataPaths, listTargets } from './targets.js';

export interface SpcOptions extends RunOptions, LowerOptions {
  /** Where the added gates come from. Without it, they are generic. */
  readonly library?: Library;
}

/** A design with the method's test logic, and a plan for the tests of each path between its words, for `generateSpcTests`. */
export interface SpcDesign {
  readonly circuit: Circuit;
  /**
   * The inputs that keep one value in a fast cycle: clocks, resets, constraints and the test logic's switches.
   * @internal
   */
  readonly held: ReadonlyMap<number, 0 | 1>;
  readonly overhead: { readonly area: number; readonly pins: number };
  readonly details: SpcDetails;
  readonly stopped?: StopReason;
  /** @internal */
  readonly planning: { readonly datapath: Datapath; readonly hardware: Hardware; readonly plans: Choice['plans'] };
}

/**
 * Makes every path between the words of a datapath testable without scan, by two-pattern tests that change one port
 * and keep the others stable. Yoshikawa, "Studies on design for delay testability and over-testing reduction for delay
 * faults", 2007, chapter 3. Throws an `InputError` for a design that it does not suit.
 */
export async function insertSpc(rtl: Rtl, options: SpcOptions = {}): Promise<SpcDesign> {
  const budget = new Budget(options);
  const { constraints = new Map<string, 0 | 1>(), clocks } = options;
  const datapath = new Datapath(rtl, lowerDesign(rtl.design, options), constraints);
  const paths = listDataPaths(datapath);
  if (datapath.stored.size === 0 || paths.length === 0)
    throw new InputError({
      code: 'not-applicable',
      message: `${rtl.design.name} has no datapath with registers`,
      remedy:
        'Run tauforge atpg --fault path-delay on it. If a register was taken for the state, name that with --state-register.',
    });
  const choice = await chooseElements(datapath, paths, listTargets(datapath, paths), budget);
  const hardware = addHardware(datapath, choice.elements, options.library);

  const { design, modePin, elementPins } = hardware;
  const mode = modePin === undefined ? [] : [[design.nets[modePin], 1] as const];
  const circuit = lowerDesign(design, { clocks, constraints: new Map([...constraints, ...mode]) });
  const switches = Array.from(elementPins.values(), (pin) => [design.nets[pin], 0] as const);
  const held = [...datapath.held, ...mode, ...switches];
  const details = describeInsertion(rtl, datapath, choice, hardware);
  return {
    circuit,
    held: new Map(held.map(([name, value]) => [circuit.netlist.find(name) ?? -1, value])),
    overhead: { area: details.area.datapath + details.area.access, pins: details.pins.datapath + details.pins.access },
    details,
    stopped: budget.stopped,
    planning: { datapath, hardware, plans: choice.plans },
  };
}
