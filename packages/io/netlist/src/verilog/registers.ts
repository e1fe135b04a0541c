import { FLIP_FLOP, logic, OPEN, type Cell, type Expression, type Storage } from '@core/design';
import { MUX, type Bit, type Body } from './body.js';
import type { Process } from './syntax.js';
import { bitsOf, NOT, targetsOf, truthOf } from './values.js';

/** A control input: active when its net is at `level`. */
interface Control {
  readonly net: number;
  readonly level: boolean;
}

/** A branch of the block, with the value that it gives each net. */
interface Arm {
  readonly when?: Control;
  readonly values: ReadonlyMap<number, Bit>;
}

function controlOf(body: Body, bit: Bit, level: boolean): Control {
  if (typeof bit === 'object' && bit.cell === NOT) return controlOf(body, bit.inputs[0], !level);
  return { net: body.netOf(bit), level };
}

const cells = new Map([[JSON.stringify(FLIP_FLOP.storage), FLIP_FLOP]]);

function cellOf(storage: Storage, inputs: string[]): Cell {
  const key = JSON.stringify(storage);
  const cell = cells.get(key) ?? { ...FLIP_FLOP, name: storage.kind === 'latch' ? 'latch' : 'dff', inputs, storage };
  cells.set(key, cell);
  return cell;
}

/** Adds the flip-flop or latch of one net. `forcing` are the asynchronous arms, and `loading` the others. */
function addRegister(
  body: Body,
  target: number,
  kind: Storage['kind'],
  clock: Control,
  forcing: Arm[],
  loading: Arm[],
): void {
  const pins = new Map<string, number>();
  const pin = (role: string, net: number): Expression => {
    const name = pins.has(role) ? `${role}${pins.size}` : role;
    pins.set(name, net);
    return logic.pin(name);
  };
  const active = (role: string, { net, level }: Control): Expression =>
    level ? pin(role, net) : logic.not(pin(role, net));
  const trigger = active('C', clock);
  const next = loading.reduceRight((otherwise, { when, values }) => {
    const bit = values.get(target);
    if (when && bit === '0') return logic.and(logic.not(active('SR', when)), otherwise);
    if (when && bit === '1') return logic.or(active('SS', when), otherwise);
    const value = bit === undefined ? logic.state : pin('D', body.netOf(bit));
    return when ? logic.mux(active('E', when), otherwise, value) : value;
  }, logic.state);
  const forces: Expression[][] = [[], []];
  const conflicts: Expression[] = [];
  for (const { when, values } of forcing) {
    let bit = values.get(target);
    // A reset that gives `set ? x : 0` is how a model says that the two together leave the state unknown.
    if (when && typeof bit === 'object' && bit.cell === MUX && bit.inputs[1] === '0' && bit.inputs[2] === 'x') {
      conflicts.push(logic.and(active('R', when), active('S', controlOf(body, bit.inputs[0], true))));
      bit = '0';
    }
    if (!when || (bit !== '0' && bit !== '1'))
      throw body.sources.notStructural(body.at, 'an asynchronous load or hold');
    const [own, earlier] = bit === '0' ? forces : forces.toReversed();
    const condition = active(bit === '0' ? 'R' : 'S', when);
    own.push(earlier.length > 0 ? logic.and(condition, ...earlier.map(logic.not)) : condition);
  }
  forces[1].push(...conflicts);
  const [clear, preset] = forces.map((terms) => (terms.length > 1 ? logic.or(...terms) : terms.at(0)));
  const storage = { kind, clock: trigger, next, ...(clear && { clear }), ...(preset && { preset }) };
  body.add('', cellOf(storage, [...pins.keys()]), [...pins.values()], [target]);
}

/** Turns a simple `always` block into one flip-flop or latch for each bit that it assigns. */
export function addProcess(body: Body, { at, trigger, edges, branches }: Process): void {
  body.at = at;
  const arms = branches.map(({ condition, assignments }): Arm => {
    const values = new Map<number, Bit>();
    for (const { target, value } of assignments) {
      const nets = targetsOf(body, target);
      bitsOf(body, value, nets.length).forEach((bit, index) => values.set(nets[index], bit));
      body.stem = body.nets[nets[0]];
    }
    return { when: condition && controlOf(body, truthOf(body, condition), true), values };
  });
  const targets = new Set(arms.flatMap(({ values }) => [...values.keys()]));
  let clocks = edges.map(({ rising, signal }) => controlOf(body, bitsOf(body, signal, 1)[0], rising));
  const forcing = arms.splice(0, trigger === 'level' ? arms.length - 1 : Math.max(0, edges.length - 1));
  for (const { when } of forcing) clocks = clocks.filter(({ net, level }) => net !== when?.net || level !== when.level);
  if (trigger === 'none') {
    clocks = [{ net: OPEN, level: true }];
    body.hasImplicitClock ||= targets.size > 0;
  } else if (trigger === 'level') {
    const [{ when, values }] = arms;
    clocks = when ? [when] : [];
    arms[0] = { values };
  }
  const partial = trigger === 'level' && arms[0].values.size < targets.size;
  if (clocks.length !== 1 || partial)
    throw body.sources.notStructural(at, 'an always block that is more than a register');
  for (const target of targets) {
    body.stem = body.nets[target];
    addRegister(body, target, trigger === 'level' ? 'latch' : 'flip-flop', clocks[0], forcing, arms);
  }
}
