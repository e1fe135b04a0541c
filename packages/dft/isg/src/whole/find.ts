// Tells the state machines of a design from its counters and data registers.
import { OPEN, type Design, type Instance } from '@core/design';
import { InputError, quote, StoppedError } from '@core/diagnostics';
import { Budget, Random } from '@core/execution';
import { GateType } from '@core/netlist';
import { shortList } from '@core/sections';
import type { TestModel } from '@dft/model';
import { Kernel } from '@sim/kernel';
import { analyzeController, notApplicable, type ControllerOptions, type Machine } from '../controller.js';
import type { ResetPin } from '../own-reset.js';
import { Gates, wholeCone } from './cut.js';
import { findMachineReset, isolate } from './isolate.js';
import { workingWiring } from './wiring.js';

export interface FindControllerOptions extends Pick<ControllerOptions, 'maxStates' | 'seed' | 'signal' | 'timeLimit'> {
  /** Module instances, by their paths. One with few flip-flops is a machine, and a larger one is searched. `auto` searches the design. */
  readonly controllers?: readonly string[];
  /** Registers that together hold the state of one machine. */
  readonly stateRegisters?: readonly string[];
  /** The design's reset. Default: an input that acts as one. */
  readonly reset?: ResetPin;
}

/** The state register of one machine. */
export interface FoundController {
  readonly name: string;
  /** Indices of the design's instances. */
  readonly flipFlops: readonly number[];
}

/** Any instance with so few flip-flops fits the default limit on states. */
const SMALL_INSTANCE = 10;
/** What a search takes for a state machine has no more of these. */
const [MOST_STATES, MOST_GATES] = [128, 5000];
/** A register that can go from a state to so many others loads data. */
const LOADING = 8;
const VECTORS = 64;

const STATE_NAME = /state|fsm/i;
const INDEX = /(?:\[(-?\d+)\]|_(\d+)_)(\$.*)?$/;

/** Flattening tools part levels with a dot or a slash. */
function namesOf({ nets }: Design, { name, outputs }: Instance): string[] {
  return [name, ...outputs.flatMap((net) => (net === OPEN ? [] : nets[net]))].map((each) => each.replaceAll('.', '/'));
}

/** A flip-flop's register and its place in that. A tool that numbers its cells leaves these in the name of the output net. */
function bitOf(design: Design, index: number): { register: string; place: number } {
  const names = namesOf(design, design.instances[index]);
  const name = names.find((each) => INDEX.test(each) && !/(^|\/)_\d+_$/.test(each)) ?? names[0];
  const [, bracketed = '', plain = ''] = INDEX.exec(name) ?? [];
  return { register: name.replace(INDEX, '') || name, place: Number(bracketed || plain) };
}

/** The groups of some flip-flops in which each depends on every other, by way of those flip-flops alone. */
function loopsAmong(gates: Gates, flipFlops: readonly number[]): number[][] {
  const owners = new Map(flipFlops.flatMap((index) => gates.stateNets([index]).map((net) => [net, index] as const)));
  const sources = new Map(
    flipFlops.map((index) => [
      index,
      [...gates.wiring.coneOf(gates.nextNets([index]))].flatMap((net) => owners.get(net) ?? []),
    ]),
  );
  const behind = new Map(
    flipFlops.map((index) => {
      const found = new Set([index]);
      for (const each of found) for (const source of sources.get(each) ?? []) found.add(source);
      return [index, found];
    }),
  );
  const groups = flipFlops.map((index) =>
    flipFlops.filter((other) => behind.get(index)?.has(other) && behind.get(other)?.has(index)),
  );
  return groups.filter((group, place) => group.length > 1 && group[0] === flipFlops[place]);
}

/** Synthesis names a state bit that drives an output after that output. Such a bit belongs to the register whose loop it closes. */
function withRenamedBits(gates: Gates, bits: readonly number[], others: readonly number[]): readonly number[] {
  const isLoop = (group: readonly number[]): boolean => loopsAmong(gates, group).at(0)?.length === group.length;
  if (bits.length > SMALL_INSTANCE || isLoop(bits)) return bits;
  const { design, connections } = gates.wiring;
  const shown = others.filter(
    (index) =>
      !bits.includes(index) &&
      !namesOf(design, design.instances[index]).some((name) => name.endsWith(']')) &&
      gates.stateNets([index]).some((net) => connections.outputs.includes(net)),
  );
  return [...shown.map((index) => [index, ...bits]), [...shown, ...bits]].find(isLoop) ?? bits;
}

/** Whether, under any inputs, nearly all states do the same: stay, count up or down, or go to one state. */
function isCounter({ circuit: { netlist }, graph, held }: Machine, random: Random): boolean {
  const valueOf = (state: string): bigint => BigInt(`0b${Array.from(state).reverse().join('')}`);
  const values = graph.states.map(valueOf);
  const top = values.reduce((a, b) => (b > a ? b : a));
  const drawn = Array.from({ length: VECTORS }, () =>
    Array.from(netlist.inputs, (net) => held.get(netlist.names[net]) ?? random.below(2)).join(''),
  );
  const kernel = new Kernel(netlist, { lanes: 128 });
  return [...graph.edges.flat().map(({ inputs }) => inputs), ...drawn].every((inputs) => {
    kernel.apply(graph.states.map((state) => inputs + state));
    kernel.simulate();
    const next = values.map((_, lane) => valueOf(kernel.response(lane).slice(netlist.outputs.length)));
    const actions = [
      (from: bigint, to: bigint): boolean => to === from,
      (from: bigint, to: bigint): boolean => (from === top ? to === top || to === 0n : to === from + 1n),
      (from: bigint, to: bigint): boolean => (from === 0n ? to === top || to === 0n : to === from - 1n),
      ...[...new Set(next)].map(
        (goal) =>
          (_: bigint, to: bigint): boolean =>
            to === goal,
      ),
    ];
    return actions.some((does) => values.filter((from, lane) => !does(from, next[lane])).length <= values.length >> 3);
  });
}

async function kindOf(
  gates: Gates,
  { name, flipFlops }: FoundController,
  options: FindControllerOptions,
): Promise<'machine' | 'ring' | 'counter' | undefined> {
  const cone = wholeCone(gates, flipFlops);
  if (cone.gates.size > MOST_GATES) return undefined;
  try {
    const { design, constraints, reset } = isolate(
      gates.wiring,
      cone,
      name,
      findMachineReset(gates.wiring, cone, options.reset),
    );
    const machine = await analyzeController(
      { design, constraints, resetState: reset.state },
      { ...options, maxStates: MOST_STATES },
    );
    const { states, edges } = machine.graph;
    if (states.length < 2 || edges.flat().length >= states.length * Math.min(LOADING, Math.max(states.length, 3)))
      return undefined;
    if (isCounter(machine, new Random(options.seed))) return 'counter';
    return edges.every((leaving, state) => leaving.filter(({ to }) => to !== state && to !== 0).length <= 1)
      ? 'ring'
      : 'machine';
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * A state register's bits all depend on each other, which those of most counters, shift registers and data registers do
 * not. Of the registers that pass this test, the state graph tells the rest apart. Counters serve where there is nothing else.
 */
/** A search that was stopped does not show that there is no machine. */
async function checkGoesOn(budget: Budget): Promise<void> {
  await budget.proceed();
  if (!budget.stopped) return;
  const message = 'the run was stopped before a state machine was found';
  const remedy = 'Allow more time, or name its register with --state-register.';
  throw new StoppedError(budget.stopped, { code: 'not-applicable', message, remedy });
}

async function search(
  gates: Gates,
  flipFlops: readonly number[],
  options: FindControllerOptions,
  budget: Budget,
): Promise<FoundController[]> {
  const { design } = gates.wiring;
  const registers = new Map<string, number[]>();
  for (const index of flipFlops.toSorted((a, b) => bitOf(design, a).place - bitOf(design, b).place)) {
    const { register } = bitOf(design, index);
    if (!registers.get(register)?.push(index)) registers.set(register, [index]);
  }
  const words = [...registers].filter(([, bits]) => bits.length > 1 && bits.length <= MOST_STATES);
  const candidates = words.flatMap(([name, own]) => {
    const bits = withRenamedBits(gates, own, flipFlops);
    return STATE_NAME.test(name) || loopsAmong(gates, bits).length > 0 ? { name, flipFlops: bits } : [];
  });
  // Where names tell nothing, each small loop of flip-flops may be a machine.
  const singles = words.length > 0 ? [] : loopsAmong(gates, flipFlops).filter(({ length }) => length <= SMALL_INSTANCE);
  candidates.push(...singles.map((bits) => ({ name: design.instances[bits[0]].name, flipFlops: bits })));
  const kinds: Awaited<ReturnType<typeof kindOf>>[] = [];
  for (const candidate of candidates)
    if (await budget.proceed()) kinds.push(await kindOf(gates, candidate, { ...options, ...budget.remaining }));
  const ofKind = (...wanted: string[]): FoundController[] =>
    candidates.filter((_, index) => wanted.includes(kinds[index] ?? ''));
  // A register that only waits or steps on may also be a pointer that stalls, and its name then decides.
  const named = ofKind('machine', 'ring', 'counter').filter(({ name }) => STATE_NAME.test(name));
  const choices = [
    named.length > 0 ? [...new Set([...named, ...ofKind('machine')])] : ofKind('machine', 'ring'),
    ofKind('counter'),
  ];
  const chosen = (choices.find(({ length }) => length > 0) ?? []).sort((a, b) => a.flipFlops[0] - b.flipFlops[0]);
  // Two registers may claim one renamed bit.
  return chosen.filter(
    ({ flipFlops: bits }, place) =>
      !chosen.slice(0, place).some((other) => other.flipFlops.some((bit) => bits.includes(bit))),
  );
}

/**
 * The state machines that the options name, or that a search finds. Throws an `InputError` for a name that fits no flip-flop,
 * and one with the code `not-applicable` if there is no machine.
 */
export async function findControllers(
  model: TestModel,
  options: FindControllerOptions = {},
): Promise<FoundController[]> {
  const budget = new Budget(options);
  const { design, netlist, registers } = model.circuit;
  const { stateRegisters = [], controllers = stateRegisters.length > 0 ? [] : ['auto'] } = options;
  const all = registers.filter(({ net }) => netlist.types[net] === GateType.FlipFlop).map(({ instance }) => instance);
  const named = (given: string, what: string, fits: (index: number, path: string) => boolean): number[] => {
    const found = all.filter((index) => fits(index, given.replace(/^\\/, '').replaceAll('.', '/')));
    if (found.length > 0) return found;
    const known = [...new Set(all.map((index) => bitOf(design, index).register))];
    throw new InputError({
      code: 'unknown-signal',
      message: `${design.name} has no ${what} ${quote(given)} with a flip-flop whose clock a tester controls`,
      remedy: known.length > 0 ? `Its registers are ${shortList(known)}.` : 'Run tauforge atpg on it as it is.',
    });
  };
  const isInside = (index: number, path: string): boolean =>
    [...namesOf(design, design.instances[index]), `${design.instances[index].module ?? ''}/`].some((name) =>
      name.startsWith(`${path}/`),
    );
  const isOf = (index: number, path: string): boolean =>
    [path, `${path}_reg`].includes(bitOf(design, index).register) ||
    namesOf(design, design.instances[index]).some((name) => name === path || name.replace(INDEX, '') === path);

  const gates = new Gates(workingWiring(model));
  const state = [...new Set(stateRegisters.flatMap((name) => named(name, 'register', isOf)))];
  const found: FoundController[] =
    state.length > 0 ? [{ name: stateRegisters.join(', '), flipFlops: withRenamedBits(gates, state, all) }] : [];
  for (const name of [
    ...controllers.filter((each) => each !== 'auto'),
    ...controllers.filter((each) => each === 'auto'),
  ]) {
    const taken = new Set(found.flatMap(({ flipFlops }) => flipFlops));
    const inside = (name === 'auto' ? all : named(name, 'instance', isInside)).filter((index) => !taken.has(index));
    const machines =
      name === 'auto' || inside.length > SMALL_INSTANCE ? await search(gates, inside, options, budget) : undefined;
    if (machines?.length === 0) await checkGoesOn(budget);
    if (machines?.length || name === 'auto' || inside.length === 0) found.push(...(machines ?? []));
    else
      found.push({
        name,
        flipFlops: withRenamedBits(
          gates,
          inside,
          all.filter((index) => !taken.has(index)),
        ),
      });
  }
  if (found.length > 0) return found;
  throw notApplicable(
    `no state machine was found in ${design.name}`,
    'Name its register with --state-register, or use tauforge dft scan.',
  );
}
