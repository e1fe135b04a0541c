import { Random } from '@core/execution';
import { faultLine, stuckValue, type StuckAt } from '@core/faults';
import { faninCone } from '@core/netlist';
import { actsWhileShifting, Shifter } from '@dft/model/internal';
import { Kernel } from '@sim/kernel';
import type { Overlay } from '@sim/kernel/internal';
import { LANES, WORDS } from './blocks.js';
import { towards, type Break, type Defect } from './defect.js';
import type { TestPlan } from './test-plan.js';

/** What a stuck-at fault does in a shift. */
export interface ShiftEffect extends Pick<Defect, 'breaks' | 'lost' | 'isRough' | 'spoilsCodec'> {
  /** The cells whose clock it stops. */
  readonly frozen: readonly Break[];
  /** It can reach a chain, but has not done so from the states that were tried. */
  readonly isRare?: boolean;
}

/** The gap that ends in a sink, and whether the sink has the inverse of what entered the chain. */
interface Gap {
  readonly chain: number;
  readonly gap: number;
  readonly inversion: number;
}

/** A codec's enable is an input, or follows one flip-flop of a JTAG port. */
function sourceOf({ netlist, portState }: TestPlan, enable: string): number {
  const net = netlist.find(enable) ?? 0;
  const cone = faninCone(netlist, [net]);
  return [...(portState?.keys() ?? [])].find((flipFlop) => cone[flipFlop] === 1) ?? net;
}

export const HARMLESS: ShiftEffect = { breaks: [], frozen: [] };
/** In this lane every flip-flop is unknown, so what is known in it holds in every state. */
const ANY_STATE = 1;

/** Finds out what stuck-at faults do to the chains, by simulating one shift from many random states. */
export class ShiftProbe {
  /** Whether the protocol's inputs make the chains shift from any state. Otherwise no fault is found to do anything. */
  readonly applies: boolean;
  readonly #plan: TestPlan;
  readonly #overlay: Overlay;
  readonly #gaps = new Map<number, Gap>();
  readonly #acts: (faults: readonly StuckAt[]) => boolean;
  readonly #loadsWithinTests: boolean;

  /** `codecEnable` says whether the shift goes through the codec, if there is one. */
  constructor(plan: TestPlan, codecEnable: 0 | 1 = 0) {
    const { netlist, set, protocol, chains, codec } = (this.#plan = plan);
    const heldInputs = new Map([...new Shifter(netlist, set, protocol).heldInputs, ...(plan.portState ?? [])]);
    if (protocol.codec) heldInputs.set(sourceOf(plan, protocol.codec.enable), codecEnable);
    const random = new Random(1);
    const kernel = new Kernel(netlist, { lanes: LANES, threeValued: true });
    kernel.applyToAll('X'.repeat(netlist.inputs.length + netlist.flipFlops.length));
    const overlay = (this.#overlay = kernel.overlay());
    for (const net of [...netlist.inputs, ...netlist.flipFlops]) {
      const held = heldInputs.get(net);
      for (let word = 0; word < WORDS; word++) {
        const [ones, known] = held === undefined ? [random.word(), word === 0 ? ~ANY_STATE : -1] : [-held, -1];
        overlay.words[overlay.stimulus(net) + word] = ones & known;
        overlay.words[overlay.stimulus(net) + WORDS + word] = ~ones & known;
      }
    }
    kernel.simulate();

    chains.forEach(({ sinks, inversions, outputSink, isInverted }, chain) => {
      sinks.forEach((sink, gap) => this.#gaps.set(sink, { chain, gap, inversion: inversions[gap] }));
      // TDO has a flip-flop of its own, which the port's tests cover.
      if (!protocol.jtag) this.#gaps.set(outputSink, { chain, gap: sinks.length, inversion: Number(isInverted) });
    });
    this.applies = codecEnable === 1 || [...this.#gaps].every(([sink, gap]) => sink >= 0 && this.#shifts(sink, gap));
    this.#loadsWithinTests = plan.cycles.some((test) => test.some(({ loads }, cycle) => loads && cycle > 0));
    const kept = this.#loadsWithinTests ? netlist.flipFlops : [...plan.access.scan, ...(codec?.flipFlops ?? [])];
    this.#acts = this.applies ? actsWhileShifting(netlist, protocol, heldInputs, kept) : (): boolean => false;
  }

  /** For faults that act together. */
  effectOf(faults: readonly StuckAt[]): ShiftEffect {
    if (!this.#acts(faults)) return HARMLESS;
    const [overlay, { netlist, codec }] = [this.#overlay, this.#plan];
    for (const fault of faults)
      for (let word = 0; word < WORDS; word++)
        overlay.force(faultLine(fault), word, -1, -stuckValue(fault), stuckValue(fault) - 1);
    const changes = overlay.propagate();
    overlay.restore();
    const [breaks, frozen, lost]: [Break[], Break[], number[]] = [[], [], []];
    let spoilsCodec = false;
    for (let at = 0; at < changes.length; at += 1 + 2 * WORDS) {
      const [sink, gap] = [changes[at], this.#gaps.get(changes[at])];
      const own = sink < netlist.outputs.length ? undefined : netlist.flipFlops[sink - netlist.outputs.length];
      const good = overlay.words.subarray(overlay.sink(sink), overlay.sink(sink) + 2 * WORDS);
      const faulty = good.map((lanes, word) => lanes ^ changes[at + 1 + word]);
      if (gap) breaks.push(breakOf(gap, good, faulty));
      else if (own !== undefined && codec?.flipFlops.has(own)) spoilsCodec = true;
      else if (own !== undefined && this.#loadsWithinTests) lost.push(own);
      if (
        gap &&
        own !== undefined &&
        faulty.every((lanes, word) => lanes === overlay.words[overlay.stimulus(own) + word])
      )
        frozen.push(breaks[breaks.length - 1]);
    }
    breaks.sort((a, b) => a.chain - b.chain || a.gap - b.gap);
    const isRough = lost.length > 0 || breaks.some(({ other }) => other);
    return { breaks, frozen, lost, isRough, spoilsCodec, isRare: breaks.length + lost.length === 0 };
  }

  #shifts(sink: number, { chain, gap, inversion }: Gap): boolean {
    const [overlay, { nets, inversions, input }] = [this.#overlay, this.#plan.chains[chain]];
    if (input < 0) return false;
    const [source, flip] = gap === 0 ? [input, inversion] : [nets[gap - 1], inversion ^ inversions[gap - 1]];
    const last = WORDS - 1;
    return overlay.words[overlay.sink(sink) + flip * WORDS + last] === overlay.words[overlay.stimulus(source) + last];
  }
}

function breakOf({ chain, gap, inversion }: Gap, good: Int32Array, faulty: Int32Array): Break {
  const rail = (value: number): number => (value ^ inversion ? 0 : WORDS);
  for (const value of [0, 1] as const) if (faulty[rail(value)] & ANY_STATE) return { chain, gap, drive: value };
  const passes = (value: number): boolean =>
    good.subarray(rail(value), rail(value) + WORDS).every((lanes, word) => (lanes & ~faulty[rail(value) + word]) === 0);
  const passing = [0, 1].find(passes);
  return { chain, gap, drive: passing === undefined ? 'dominant' : towards(passing), other: 'unknown' };
}
