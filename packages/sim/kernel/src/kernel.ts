import type { Random } from '@core/execution';
import { faultLine, packTargets, stuckAt, stuckValue, type StuckAt, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { BATCH, instantiate, type KernelInstance } from './memory.js';
import { Overlay } from './overlay.js';
import { kernelLine, programOf, targetsByRegion, type Program } from './program.js';

export interface KernelOptions {
  /** How many copies of the circuit run side by side. More are faster when all are used. Default 512. */
  readonly lanes?: 128 | 512;
  /** Whether vectors may hold `X`. A netlist with unknown sources is always simulated so. Default false. */
  readonly threeValued?: boolean;
  /**
   * In three values, a fault only makes its line unknown where it would invert it, and shows wherever a compared value is
   * lost. A fault that does not show this way cannot be detected. Default false.
   * @internal
   */
  readonly doubting?: boolean;
  /** @internal What `detect` looks for. */
  readonly targets?: TargetList;
}

/** Bit i of `words[offset + (i >> 5)]` is set if lane i meets the target. The words are only valid during the call. */
export type DetectionListener = (target: number, words: Int32Array, offset: number) => void;

/** For each flip-flop that differs: its key, a bit for each lane where "is 1" differs, and one where "is 0" does. */
export type StateDifferences = Int32Array;

/** How `detect` treats a fault at a single site. */
export enum Detection {
  Exact,
  /** Simulates it only where one sensitized path leads to an output. Never wrong, but it can miss a detection. */
  Screened,
  /** Trusts that path. Far faster, and wrong wherever reconvergence masks the fault or is needed to show it. */
  Estimated,
}

/**
 * Simulates one cycle of a netlist in many lanes at once. A stimulus is a string of `0`, `1` and `X` for the inputs and
 * then the flip-flops, where `-` leaves a value as it is. A response is one for the outputs and then the next state.
 */
export class Kernel {
  readonly netlist: Netlist;
  readonly lanes: number;
  readonly #rails: number;
  readonly #program: Program;
  readonly #targets: TargetList;
  readonly #instance: KernelInstance;
  readonly #stimulusText: Uint8Array;
  readonly #responseText: Uint8Array;
  readonly #encoder = new TextEncoder();
  readonly #decoder = new TextDecoder();
  #traced = false;
  #byRegion: Int32Array | undefined;

  /** Compiles the netlist, unless an earlier kernel has. */
  constructor(netlist: Netlist, options: KernelOptions = {}) {
    const { lanes = 512, threeValued = false, doubting = false, targets = packTargets([]) } = options;
    this.netlist = netlist;
    this.lanes = lanes;
    this.#rails = threeValued || netlist.hasUnknowns ? 2 : 1;
    this.#program = programOf(netlist);
    this.#targets = targets;
    this.#instance = instantiate(netlist, this.#program, targets, lanes, this.#rails);
    const { bytes, layout, run } = this.#instance;
    this.#stimulusText = bytes.subarray(layout.text, layout.text + this.#program.stimulusCount);
    this.#responseText = bytes.subarray(layout.text, layout.text + this.#program.nodeOf.length - netlist.size);
    run.compareEverySink();
    if (doubting) run.setDoubting(true);
  }

  /** Gives lane i the stimulus `stimuli[i]`. The lanes beyond them detect nothing. */
  apply(stimuli: readonly string[]): void {
    if (stimuli.length > this.lanes) throw new RangeError(`${stimuli.length} stimuli do not fit ${this.lanes} lanes`);
    stimuli.forEach((stimulus, lane) => {
      this.#writeStimulus(stimulus);
      this.#instance.run.applyToLane(lane);
    });
    this.#use(stimuli.length);
  }

  /** Gives every lane one stimulus. */
  applyToAll(stimulus: string): void {
    this.#writeStimulus(stimulus);
    this.#instance.run.applyToAll(false);
    this.#use(this.lanes);
  }

  /** @internal Gives the first `count` lanes a cube, each with its own random values for the `X`. */
  applyFilled(cube: string, random: Random, count = this.lanes): void {
    const { words, layout, run } = this.#instance;
    for (let i = 0; i < 16; i++) words[(layout.generator >>> 2) + i] = random.word();
    this.#write(cube, this.#stimulusText);
    run.applyToAll(true);
    this.#use(count);
  }

  /** @internal Sets one position of the stimulus in every lane, from a bit for each lane. */
  applyRow(position: number, bits: Int32Array): void {
    const { words, layout } = this.#instance;
    const row = (layout.stimuli >>> 2) + position * this.#rails * bits.length;
    for (let word = 0; word < bits.length; word++) {
      words[row + word] = bits[word];
      if (this.#rails === 2) words[row + bits.length + word] = ~bits[word];
    }
  }

  /** @internal Until the next vectors are applied, only this lane detects anything. */
  selectLane(lane: number): void {
    this.#use(0);
    this.#instance.bytes[this.#instance.layout.usedLanes + (lane >> 3)] = 1 << (lane & 7);
  }

  /** Computes every net from the stimuli, in all lanes. */
  simulate(): void {
    this.#instance.run.simulate();
    this.#traced = false;
  }

  /** The flip-flops take the next state of the last simulation. */
  clock(): void {
    this.#instance.run.clock();
  }

  /** The values that a lane's inputs and flip-flops have now. */
  stimulus(lane: number): string {
    this.#instance.run.readStimulus(lane);
    return this.#decoder.decode(this.#stimulusText);
  }

  /** A lane's outputs and next state, after `simulate`. */
  response(lane: number): string {
    this.#instance.run.readResponse(lane);
    return this.#decoder.decode(this.#responseText);
  }

  /** A net's value after `simulate`. */
  value(net: number, lane: number): '0' | '1' | 'X' {
    const { bytes, layout } = this.#instance;
    const row = this.lanes / 8;
    const address = layout.values + this.#program.nodeOf[net] * this.#rails * row + (lane >> 3);
    if ((bytes[address] >> (lane & 7)) & 1) return '1';
    return this.#rails === 1 || (bytes[address + row] >> (lane & 7)) & 1 ? '0' : 'X';
  }

  /**
   * From now on, a fault shows in lane i only where `responses[i]` is not `X`. At first it shows everywhere.
   * @internal
   */
  compareOnly(responses: readonly string[]): void {
    responses.forEach((response, lane) => {
      this.#write(response, this.#responseText);
      this.#instance.run.compareKnownSinks(lane);
    });
  }

  /** @internal The same for every lane. */
  compareInAll(response: string): void {
    this.#write(response, this.#responseText);
    this.#instance.run.compareInEveryLane();
  }

  /** @internal After `simulate`, each net's value in lane 0: 0, 1, or 2 for unknown. */
  readValues(values: Uint8Array): void {
    const { bytes, layout, run } = this.#instance;
    const { nodeOf } = this.#program;
    run.readValues();
    for (let net = 0, base = layout.savedNodes; net < values.length; net++) values[net] = bytes[base + nodeOf[net]];
  }

  /** @internal A stuck-at fault as `followFaults` takes it. */
  siteOf(fault: StuckAt): number {
    return stuckAt(kernelLine(this.netlist, this.#program, faultLine(fault)), stuckValue(fault));
  }

  /** @internal The key of a flip-flop in `StateDifferences`. */
  keyOf(flipFlop: number): number {
    return this.#program.nodeOf[flipFlop];
  }

  /**
   * After `applyToAll` and `simulate` in three values, follows the same cycle in faulty circuits by events alone. Lane i
   * has the fault `sites[i]`, or none if that is negative. It is followed if its state differs or its bit in `lanes` is set.
   * Returns how the next states differ, and leaves in `lanes` those in which a compared value is the opposite.
   * With the cycle's `speed` the faults are transition faults, and every lane is followed.
   * @internal
   */
  followFaults(
    sites: Int32Array,
    state: StateDifferences,
    lanes: Int32Array,
    speed?: 'slow' | 'fast',
  ): StateDifferences {
    const { words, layout, run } = this.#instance;
    const entry = 1 + this.lanes / 16;
    words.set(sites, layout.batch >>> 2);
    words.set(lanes, layout.batchLanes >>> 2);
    if (state.length > 0) words.set(state, layout.differences >>> 2);
    const count = speed
      ? run.followSlowEdges(state.length / entry, speed === 'fast')
      : run.followFaults(state.length / entry);
    for (let word = 0; word < lanes.length; word++) lanes[word] = words[(layout.seenLanes >>> 2) + word];
    if (count === 0 && state.length === 0) return state;
    return words.slice(layout.captures >>> 2, (layout.captures >>> 2) + count * entry);
  }

  /**
   * After `simulate` in three values, a row of lanes for each of `sites`: those in which the fault would show, or change
   * the next state in any way. The next call overwrites the rows.
   * @internal
   */
  findEffects(sites: Int32Array): Int32Array {
    const { words, layout, run } = this.#instance;
    words.set(sites, layout.batch >>> 2);
    run.findEffects(sites.length);
    return words.subarray(layout.batchLanes >>> 2, (layout.batchLanes + (sites.length * this.lanes) / 8) >>> 2);
  }

  /**
   * After `simulate`, keeps lane 0 as the cycle before, for transition faults. With `false`, that is unknown instead.
   * @internal
   */
  rememberCycle(known = true): void {
    const { bytes, layout, run } = this.#instance;
    if (known) run.rememberCycle();
    else bytes.fill(0, layout.previous, layout.previous + this.#program.nodeCount);
  }

  /**
   * After `simulate`, a copy of all values, as a function that gives one word of the lanes in which a net has a value.
   * @internal
   */
  snapshot(): (net: number, value: number, word: number) => number {
    const { words, layout } = this.#instance;
    const { nodeOf, nodeCount } = this.#program;
    const [rails, rowWords] = [this.#rails, this.lanes / 32];
    const rows = words.slice(layout.values >>> 2, (layout.values >>> 2) + nodeCount * rails * rowWords);
    return (net, value, word) => {
      const ones = nodeOf[net] * rails * rowWords + word;
      return value === 1 ? rows[ones] : rails === 1 ? ~rows[ones] : rows[ones + rowWords];
    };
  }

  /** @internal Access by rows of lanes, in three values. While it forces a line, no other search for faults may run. */
  overlay(): Overlay {
    return new Overlay(this.netlist, this.#program, this.#instance, this.lanes);
  }

  /** @internal All targets, by the fanout-free region of their first site. `detect` is fastest in this order. */
  get byRegion(): Int32Array {
    return (this.#byRegion ??= targetsByRegion(this.netlist, this.#program, this.#targets));
  }

  /** @internal After `simulate`, reports each of the listed targets that some lane meets, in their order. */
  detect(targets: Int32Array, listener: DetectionListener, method = Detection.Exact): void {
    const { words, layout, run } = this.#instance;
    if (method !== Detection.Exact && !this.#traced) run.tracePaths();
    this.#traced ||= method !== Detection.Exact;
    const [batch, batchLanes, rowWords] = [layout.batch >>> 2, layout.batchLanes >>> 2, this.lanes >> 5];
    for (let start = 0; start < targets.length; start += BATCH) {
      const part = targets.subarray(start, start + BATCH);
      words.set(part, batch);
      const met = run.detect(part.length, method);
      for (let i = 0; i < met; i++) listener(words[batch + i], words, batchLanes + i * rowWords);
    }
  }

  /** @internal The nodes that faults have changed so far: a measure of time that is the same on every machine. */
  get events(): number {
    return this.#instance.run.eventCount();
  }

  /** @internal What each target is worth to `bestLane`. */
  get weights(): Float32Array {
    return new Float32Array(this.#instance.words.buffer, this.#instance.layout.weights, this.#targets.count);
  }

  /** @internal Simulates what matters to some targets, and returns the lane that seems to meet the greatest weight of them. */
  bestLane(targets: Int32Array): number {
    const { words, layout, run } = this.#instance;
    words.set(targets, layout.likely >>> 2);
    return run.bestLane(targets.length);
  }

  /** @internal Those of the targets with a weight that seemed to be met, and that the used lanes do meet. It is a view. */
  confirmLikely(): Int32Array {
    const { words, layout, run } = this.#instance;
    return words.subarray(layout.likely >>> 2, (layout.likely >>> 2) + run.confirmLikely());
  }

  #writeStimulus(stimulus: string): void {
    if (this.#rails === 1 && stimulus.includes('X')) throw new RangeError('a two-valued kernel cannot simulate X');
    this.#write(stimulus, this.#stimulusText);
  }

  #write(vector: string, text: Uint8Array): void {
    if (vector.length !== text.length) throw new RangeError(`expected ${text.length} values, not ${vector.length}`);
    this.#encoder.encodeInto(vector, text);
  }

  #use(count: number): void {
    const { words, layout } = this.#instance;
    for (let lane = 0; lane < this.lanes; lane += 32) {
      words[(layout.usedLanes + lane / 8) >>> 2] =
        count >= lane + 32 ? -1 : count > lane ? -1 >>> (32 - count + lane) : 0;
    }
  }
}
