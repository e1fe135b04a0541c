import type { Budget } from '@core/execution';
import { Kernel } from '@sim/kernel';
import type { Overlay } from '@sim/kernel/internal';
import { BlockCycle, blocksOf, LANES, simulateCycle, WORDS } from './blocks.js';
import { ChainImage } from './chain-image.js';
import type { Break, Defect } from './defect.js';
import { batchesOf, PlacedEffects, slotOfLane, type Slot } from './placed-effects.js';
import { Slices } from './slices.js';
import type { Listener, TestPlan } from './test-plan.js';

const ENTRY = 1 + 2 * WORDS;
const EVERY_LANE: Slot = { from: 0, to: WORDS, lanes: -1 };
const NO_STATE = new Int32Array(0);
const NO_LANES = new Int32Array(WORDS);
const BATCHES_BETWEEN_CHECKS = 64;

/** Faulty chips that share the lanes, in the middle of a block. */
interface Batch {
  readonly members: readonly number[];
  readonly effects: PlacedEffects;
  readonly broken: readonly (Slot & { readonly chain: number; readonly breaks: readonly Break[] })[];
  readonly lost: readonly (Slot & { readonly nets: readonly number[] })[];
  /** Those of which the compressed tests can show anything. */
  readonly spoiled: readonly Slot[];
  /** The sinks that differed in the cycle before, as `Overlay.propagate` gave them. */
  state: Int32Array;
}

interface Way {
  readonly lanes: number;
  readonly cuts?: readonly number[];
}

/**
 * Gives every value that a defect changes, without dropping it. Only the differences from the fault-free circuit are
 * simulated, and no shift is: a break changes the load on its way in and the capture on its way out.
 */
export class TestSimulator {
  readonly kernel: Kernel;
  readonly overlay: Overlay;
  readonly #plan: TestPlan;
  readonly #images: readonly { image: ChainImage; loads: Int32Array; captures: Int32Array }[];
  /** For each sink, its chain or −1, and its cell there. */
  readonly #chainOf: Int32Array;
  readonly #cellOf: Int32Array;
  readonly #slices?: Slices;

  constructor(plan: TestPlan) {
    this.#plan = plan;
    this.#slices = plan.codec && new Slices(plan.codec);
    this.kernel = new Kernel(plan.netlist, { lanes: LANES, threeValued: true });
    const overlay = (this.overlay = this.kernel.overlay());
    this.#images = plan.chains.map((chain) => ({
      image: new ChainImage(chain),
      loads: chain.nets.map((net) => overlay.stimulus(net)),
      captures: chain.sinks.map((sink) => overlay.sink(sink)),
    }));
    [this.#chainOf, this.#cellOf] = [0, 1].map(() => plan.placeOfSink.map(() => -1));
    plan.chains.forEach(({ sinks }, chain) =>
      sinks.forEach((sink, cell) => ([this.#chainOf[sink], this.#cellOf[sink]] = [chain, cell])),
    );
  }

  /** Returns false if the budget ended first. */
  async run(
    defects: readonly Defect[],
    tests: readonly number[],
    listener: Listener,
    budget: Budget,
  ): Promise<boolean> {
    let steps = 0;
    for (const block of defects.length > 0 ? blocksOf(this.#plan, tests) : []) {
      const batches = batchesOf(defects, block.isShared ? LANES : 1, this.overlay.mostForces).map((members) =>
        this.#batchOf(defects, members, block.isShared),
      );
      for (let cycle = 0; cycle < block.length; cycle++) {
        simulateCycle(this.kernel, this.#plan, block, cycle);
        const now = new BlockCycle(this.#plan, block, cycle);
        for (const batch of batches) {
          if (steps++ % BATCHES_BETWEEN_CHECKS === 0 && !(await budget.proceed())) return false;
          this.#step(batch, now, listener);
        }
      }
    }
    return true;
  }

  #batchOf(all: readonly Defect[], members: readonly number[], isShared: boolean): Batch {
    const defects = members.map((member) => all[member]);
    const slots = members.map((_, lane) => (isShared ? slotOfLane(lane) : EVERY_LANE));
    const broken = defects.flatMap(({ breaks }, index) =>
      Array.from(new Set(breaks.map(({ chain }) => chain)), (chain) => ({
        ...slots[index],
        chain,
        breaks: breaks.filter((each) => each.chain === chain),
      })),
    );
    const lost = defects.flatMap(({ lost: nets }, index) => (nets?.length ? { ...slots[index], nets } : []));
    const spoiled = slots.filter((_, index) => defects[index].spoilsCodec);
    return {
      members,
      effects: new PlacedEffects(this.#plan.netlist, defects, slots),
      broken,
      lost,
      spoiled,
      state: NO_STATE,
    };
  }

  #step(batch: Batch, now: BlockCycle, listener: Listener): void {
    const [{ overlay }, { effects }] = [this, batch];
    this.#enterState(batch, now);
    effects.forceFixed(overlay, now);
    let changes = overlay.isChanged ? overlay.propagate() : NO_STATE;
    if (effects.isWired && effects.forceWired(overlay, now)) changes = overlay.propagate();
    overlay.restore();
    this.#report(batch, now, changes, listener);
    batch.state = now.cycle + 1 < now.block.length ? changes.slice() : NO_STATE;
  }

  /** Some lanes of a word, parted into those that shift through a whole chain and those that have it cut short. */
  #ways(chain: number, { compressed }: BlockCycle, word: number, lanes: number): Way[] {
    const ways = [
      { lanes: lanes & ~compressed[word] },
      { lanes: lanes & compressed[word], cuts: this.#plan.codec?.cuts[chain] },
    ];
    return ways.filter((way) => way.lanes !== 0);
  }

  #enterState({ state, broken, lost }: Batch, now: BlockCycle): void {
    const { running, loading } = now;
    const { overlay } = this;
    const [{ words }, { netlist, placeOfSink }] = [overlay, this.#plan];
    for (let at = 0; at < state.length; at += ENTRY) {
      const index = state[at] - netlist.outputs.length;
      for (let word = 0; word < WORDS && index >= 0; word++) {
        const kept = running[word] & (placeOfSink[state[at]] < 0 ? -1 : ~loading[word]);
        overlay.flip(netlist.flipFlops[index], word, state[at + 1 + word] & kept, state[at + 1 + WORDS + word] & kept);
      }
    }
    const set = (net: number, word: number, lanes: number, ones: number, zeros: number): void => {
      const at = overlay.stimulus(net) + word;
      overlay.flip(net, word, (words[at] ^ ones) & lanes, (words[at + WORDS] ^ zeros) & lanes);
    };
    for (const { nets, from, to, lanes } of lost)
      for (let word = from; word < to; word++) for (const net of nets) set(net, word, lanes & loading[word], 0, 0);
    for (const { chain, breaks, from, to, lanes } of broken) {
      const { image, loads } = this.#images[chain];
      for (let word = from; word < to; word++) {
        for (const way of this.#ways(chain, now, word, lanes & loading[word])) {
          image.read(overlay, loads, word);
          image.load(breaks, way.cuts);
          for (let cell = breaks[0].gap; cell < loads.length; cell++)
            set(image.chain.nets[cell], word, way.lanes, image.lanesOf(cell, 1), image.lanesOf(cell, 0));
        }
      }
    }
  }

  #report({ members, broken, spoiled }: Batch, now: BlockCycle, changes: Int32Array, listener: Listener): void {
    const { overlay } = this;
    const [{ words }, { placeOfSink, starts, width, netlist }, { tests, isShared }] = [overlay, this.#plan, now.block];
    const [slices, firstCell] = [this.#slices, this.#plan.set.outputs.length];
    const tellPlace = (own: number, word: number, lanes: number, ones: number, zeros: number): void => {
      const place = now.cycle * width + own;
      for (let left = (ones | zeros) & lanes; left !== 0; left &= left - 1) {
        const bit = left & -left;
        const lane = 32 * word + 31 - Math.clz32(bit);
        const test = tests[isShared ? 0 : lane];
        listener(members[isShared ? lane : 0], test, starts[test] + place, (ones & zeros & bit) === 0);
      }
    };
    const told = spoiled.length > 0 ? new Int32Array(WORDS) : NO_LANES;
    for (const { from, to, lanes } of spoiled)
      for (let word = from; word < to; word++) told[word] |= lanes & now.compressed[word];
    for (let place = 0; place < width && spoiled.length > 0; place++) {
      if (place >= firstCell && this.#plan.codec?.sliceOf[place - firstCell] !== place - firstCell) continue;
      told.forEach((lanes, word) => tellPlace(place, word, lanes, -1, 0));
    }
    const tell = (sink: number, word: number, lanes: number, ones: number, zeros: number): void => {
      const place = placeOfSink[sink];
      const compacted = slices && place >= firstCell ? lanes & now.compressed[word] : 0;
      if (compacted !== 0) slices?.addCell(now, place - firstCell, word, ones & compacted, zeros & compacted);
      tellPlace(place, word, lanes & ~compacted & ~told[word], ones, zeros);
    };

    const throughBreaks = broken.length > 0 ? new Int32Array(this.#images.length * WORDS) : undefined;
    for (const { chain, breaks, from, to, lanes } of broken) {
      const { image, captures } = this.#images[chain];
      for (let word = from; word < to && throughBreaks; word++) {
        for (const { lanes: shown, cuts } of this.#ways(chain, now, word, lanes & now.unloading[word])) {
          throughBreaks[chain * WORDS + word] |= lanes;
          image.read(overlay, captures, word);
          for (let at = 0; at < changes.length; at += ENTRY)
            if (this.#chainOf[changes[at]] === chain)
              image.flip(this.#cellOf[changes[at]], changes[at + 1 + word], changes[at + 1 + WORDS + word]);
          image.unload(breaks, cuts);
          if (cuts) slices?.addFill(now, chain, breaks, word, shown);
          for (let cell = 0; cell < captures.length; cell++) {
            const good = captures[cell] + word;
            const [ones, zeros] = [words[good] ^ image.lanesOf(cell, 1), words[good + WORDS] ^ image.lanesOf(cell, 0)];
            tell(image.chain.sinks[cell], word, shown, ones, zeros);
          }
        }
      }
    }
    for (let at = 0; at < changes.length; at += ENTRY) {
      const sink = changes[at];
      if (placeOfSink[sink] < 0) continue;
      const [seen, chain] = [sink < netlist.outputs.length ? now.running : now.unloading, this.#chainOf[sink]];
      for (let word = 0; word < WORDS; word++) {
        const passed = throughBreaks && chain >= 0 ? throughBreaks[chain * WORDS + word] : 0;
        tell(sink, word, seen[word] & ~passed, changes[at + 1 + word], changes[at + 1 + WORDS + word]);
      }
    }
    slices?.flush((column, word, ones, zeros) => tellPlace(firstCell + column, word, ~told[word], ones, zeros));
  }
}
