import { OPEN, type Circuit } from '@core/design';
import { shiftLevel } from '@core/design/internal';
import { Random } from '@core/execution';
import { controllingValue, faninCone, GateType, isInverting, isParity, isSource, type Netlist } from '@core/netlist';
import { Kernel } from '@sim/kernel';

/** Values of inputs, or wanted values of any nets. */
export type Assignment = Map<number, 0 | 1>;

/** The three-valued value of every net, with some inputs or flip-flops given and the others unknown. */
export function simulateInputs(netlist: Netlist, inputs: Assignment): (net: number) => '0' | '1' | 'X' {
  const kernel = new Kernel(netlist, { lanes: 128, threeValued: true });
  kernel.applyToAll([...netlist.inputs, ...netlist.flipFlops].map((net) => inputs.get(net) ?? 'X').join(''));
  kernel.simulate();
  return (net) => kernel.value(net, 0);
}

/** At 2 × net + value: whether the inputs alone might give the net that value. */
function reachableValues({ size, types, faninStart, fanin }: Netlist, given: Assignment): Uint8Array {
  const can = new Uint8Array(2 * size);
  for (let net = 0; net < size; net++) {
    const type: GateType = types[net];
    const inputs = fanin.subarray(faninStart[net], faninStart[net + 1]);
    for (const value of [0, 1]) {
      const before = value ^ Number(isInverting(type));
      const has = (input: number): boolean => can[2 * input + before] === 1;
      if (isSource(type))
        can[2 * net + value] = Number(
          type === GateType.Input ? given.get(net) !== 1 - value : type === GateType.Zero + value,
        );
      else if (!isParity(type))
        can[2 * net + value] = Number(before === controllingValue(type) ? inputs.some(has) : inputs.every(has));
    }
  }
  return can;
}

/** Suits the trees of buffers and gates that carry most enables and resets. */
function justifyGreedily(netlist: Netlist, given: Assignment, goals: Assignment): Assignment {
  const inputs = new Map(given);
  const valueOf = simulateInputs(netlist, given);
  const pending = new Map([...goals].filter(([net]) => valueOf(net) === 'X'));
  const can = pending.size > 0 ? reachableValues(netlist, given) : new Uint8Array();
  for (const [net, value] of pending) {
    const type: GateType = netlist.types[net];
    if (can[2 * net + value] === 0 || valueOf(net) !== 'X') continue;
    if (type === GateType.Input) inputs.set(net, value);
    const before = isInverting(type) === (value === 1) ? 0 : 1;
    const able = netlist
      .faninOf(net)
      .filter((input) => can[2 * input + before] === 1 && pending.get(input) !== 1 - before);
    for (const input of before === controllingValue(type) ? able.subarray(0, 1) : able) pending.set(input, before);
  }
  return inputs;
}

/** A net with the values that will do for it. */
type Goal = readonly [net: number, values: string];

const LANES = 128;
/** Each search simulates the circuit once, and a design has few different decoders. */
const MOST_SEARCHES = 32;

/**
 * Improves an assignment by simulation, which sees through any logic. For a goal that is missed, it tries all settings
 * of the free inputs behind it, or else random ones, and keeps one that meets more goals.
 */
function improve(netlist: Netlist, given: Assignment, start: Assignment, goals: readonly Goal[]): Assignment {
  const valueOf = simulateInputs(netlist, start);
  const missed = goals.filter(([net, values]) => !values.includes(valueOf(net)));
  if (missed.length === 0) return start;
  const kernel = new Kernel(netlist, { lanes: LANES, threeValued: true });
  const [random, tried, state] = [new Random(1), new Set<string>(), 'X'.repeat(netlist.flipFlops.length)];
  let [best, met] = [start, goals.length - missed.length];
  for (const [goal] of missed.slice(0, MOST_SEARCHES)) {
    const cone = faninCone(netlist, [goal]);
    const pins = [...netlist.inputs].filter((net) => cone[net] === 1 && !given.has(net));
    if (pins.length === 0 || tried.has(pins.join())) continue;
    tried.add(pins.join());
    const bit = (lane: number, pin: number): 0 | 1 =>
      (2 ** pins.length > LANES ? random.below(2) : lane >> pin) & 1 ? 1 : 0;
    const settings = Array.from(
      { length: Math.min(2 ** pins.length, LANES) },
      (_, lane): Assignment => new Map([...best, ...pins.map((net, pin) => [net, bit(lane, pin)] as const)]),
    );
    kernel.apply(
      settings.map((inputs) => Array.from(netlist.inputs, (net) => inputs.get(net) ?? 'X').join('') + state),
    );
    kernel.simulate();
    settings.forEach((inputs, lane) => {
      const count = goals.filter(([net, values]) => values.includes(kernel.value(net, lane))).length;
      if (count > met) [best, met] = [inputs, count];
    });
  }
  return best;
}

/** Extends an assignment of inputs so that as many nets as it can manage get their wanted values. */
export function justify(netlist: Netlist, given: Assignment, goals: Assignment): Assignment {
  const wanted = Array.from(goals, ([net, value]): Goal => [net, String(value)]);
  return improve(netlist, given, justifyGreedily(netlist, given, goals), wanted);
}

/** Extends an assignment so that, as far as the inputs decide it, no loop oscillates and no bus has two drivers on. */
export function quieten({ netlist, loops = [], buses = [] }: Circuit, given: Assignment): Assignment {
  const goals = loops.map((net): Goal => [net, '01']);
  const still = goals.length > 0 ? improve(netlist, given, given, goals) : given;
  const enables = buses.flatMap(({ drivers }) => (drivers.length > 1 ? drivers.map(({ enable }) => enable) : []));
  return enables.length > 0 ? justify(netlist, still, new Map(enables.map((net) => [net, 0]))) : still;
}

const USUAL_ENABLE = /^(i_)?(scan|test)_?(se|en|enable)(_?[nb])?(_\d+)?(_i)?$/i;

/** The settings of the inputs that may put a circuit in shift mode, best first. */
export function enableCandidates(
  { design, netlist, netOf, registers }: Circuit,
  named: number | undefined,
): Assignment[] {
  const goals: Assignment = new Map();
  for (const { cell, inputs } of registers.map(({ instance }) => design.instances[instance])) {
    const net = cell.scan ? inputs[cell.inputs.indexOf(cell.scan.enable)] : OPEN;
    if (net !== OPEN) goals.set(netOf[net], shiftLevel(cell));
  }
  const fromCells =
    named === undefined && goals.size > 0 ? justify(netlist, new Map(), goals) : new Map<number, 0 | 1>();
  // Without scan cells a chain looks like any shift register, so it counts only with an enable that is named as one.
  const usual = [...netlist.inputs].filter((net) => USUAL_ENABLE.test(netlist.names[net]));
  const byName = (named === undefined ? usual : [named]).flatMap((net) =>
    ([1, 0] as const).flatMap((value): Assignment[] =>
      fromCells.get(net) === 1 - value ? [] : [new Map([[net, value]])],
    ),
  );
  // A shared pin and the test mode make the enable inside the chip.
  const inner =
    named === undefined && fromCells.size + byName.length === 0
      ? design.nets.findIndex((name) => USUAL_ENABLE.test(name))
      : -1;
  const fromNet =
    inner >= 0 && netOf[inner] !== OPEN
      ? justify(netlist, new Map(), new Map([[netOf[inner], 1]]))
      : new Map<number, 0 | 1>();
  return [...[fromCells, fromNet].filter(({ size }) => size > 0), ...byName];
}
