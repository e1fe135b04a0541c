import { faultLine, stuckAt, stuckValue, type TargetList } from '@core/faults';
import type { Netlist } from '@core/netlist';
import { binaries } from '../generated/binaries.js';
import { kernelLine, type Program } from './program.js';

/** How many targets the kernel takes in one call. */
export const BATCH = 4096;

const PAGE = 65536;
const CACHE_LINE = 64;

/** The size in bytes of each area of the kernel's memory that does not come from the program or the targets. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Layout` is derived from the result
function workAreas(program: Program, sinkCount: number, targetCount: number, lanes: number, rails: number) {
  const { nodeCount, stimulusCount } = program;
  const row = lanes / 8;
  const value = rails * row;
  return {
    /** What the tester applies, then the two constants. */
    stimuli: (stimulusCount + 2) * value,
    values: nodeCount * value,
    /** One vector as characters. */
    text: Math.max(stimulusCount, sinkCount),
    /** The random generator's state. */
    generator: 64,
    /** For each line, 0 or the address of its four rows in `forceRows`. */
    forces: 4 * (nodeCount + program.fanin.length),
    forceRows: 4 * lanes * row,
    /** The event queue: a bit for each node, and a bit for each 64 of those. */
    pending: 8 * ((nodeCount >> 6) + 1),
    pendingSummary: 8 * ((nodeCount >> 12) + 1),
    /** The undo log of an event-driven run. */
    savedNodes: 4 * nodeCount,
    savedValues: (nodeCount + 1) * value,
    /** For each node, the lanes in which it decides its region's root, and the simulation in which that was found. */
    sensitized: nodeCount * row,
    sensitizedEpoch: 4 * nodeCount,
    /** For each region's root, what is known of the lanes in which it shows, and when; and those that wait for another. */
    observations: 3 * nodeCount * row,
    observationEpoch: 4 * nodeCount,
    waitingRoots: 4 * nodeCount,
    /** For each node, the lanes in which one sensitized path leads from it to a sink. */
    traced: nodeCount * row,
    /** The lanes that hold a vector, those in which a change is still followed, and those in which a sink showed it. */
    usedLanes: row,
    openLanes: row,
    seenLanes: row,
    /** Targets, and the lanes that meet each. */
    batch: 4 * BATCH,
    batchLanes: BATCH * row,
    /** What each target is worth, and the sum for each value of each byte of lanes. */
    weights: 4 * targetCount,
    scores: 4 * 256 * row,
    /** The targets that are weighed, then those that some lane seems to meet. */
    likely: 4 * targetCount,
    /** 1 for each target whose logic is marked as needed. */
    focused: targetCount,
    /** For each node, its fault-free value in the cycle before. */
    previous: nodeCount,
    /** For each stimulus, whether the last vector for all lanes set it. */
    loaded: stimulusCount,
    /** How the present and the next state of faulty circuits differ from the fault-free ones. */
    differences: rails === 2 ? (stimulusCount + 1) * (4 + value) : 0,
    captures: rails === 2 ? (Math.max(stimulusCount, sinkCount) + 1) * (4 + value) : 0,
  };
}

/** The address of each work area. */
export type Layout = Readonly<ReturnType<typeof workAreas>>;

/** The functions of assembly/index.ts. */
export interface KernelFunctions {
  simulate(): void;
  eventCount(): number;
  tracePaths(): void;
  detect(count: number, method: number): number;
  bestLane(count: number): number;
  confirmLikely(): number;
  followFaults(differenceCount: number): number;
  followSlowEdges(differenceCount: number, fast: boolean): number;
  rememberCycle(): void;
  findEffects(count: number): void;
  forceLine(line: number, rows: number): void;
  scheduleNode(node: number): void;
  findChangedSinks(): number;
  undoEvents(): void;
  readValues(): void;
  setDoubting(on: boolean): void;
  compareInEveryLane(): void;
  applyToLane(lane: number): void;
  applyToAll(fillRandomly: boolean): void;
  clock(): void;
  readStimulus(lane: number): void;
  readResponse(lane: number): void;
  compareEverySink(): void;
  compareKnownSinks(lane: number): void;
}

export interface KernelInstance {
  readonly run: KernelFunctions;
  readonly layout: Layout;
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

const modules = new Map<string, WebAssembly.Module>();

function moduleFor(lanes: number, rails: number): WebAssembly.Module {
  const variant = `${lanes / 128}x${rails}`;
  const module =
    modules.get(variant) ?? new WebAssembly.Module(Uint8Array.from(atob(binaries[variant]), (c) => c.charCodeAt(0)));
  modules.set(variant, module);
  return module;
}

/** Makes a kernel with a memory of its own, and loads a program and its targets. */
export function instantiate(
  netlist: Netlist,
  program: Program,
  targets: TargetList,
  lanes: number,
  rails: number,
): KernelInstance {
  const { nodeCount, stimulusCount, nodeOf, kinds, faninStart, pinNode, fanoutStart, fanout, onlyPin, regionRoot } =
    program;
  const sinkNodes = nodeOf.subarray(netlist.size);
  // Address 0 means "none" in `forces`, and the compiler keeps the first kilobyte for itself.
  let end = 2048;
  const allocate = (bytes: number): number => {
    const start = end;
    end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    return start;
  };
  const sizes = Object.entries(workAreas(program, sinkNodes.length, targets.count, lanes, rails));
  const layout = Object.fromEntries(sizes.map(([name, bytes]) => [name, allocate(bytes)])) as Layout;

  const value = (rails * lanes) / 8;
  const stateNodes = new Int32Array(nodeCount).fill(-1);
  netlist.flipFlops.forEach((net, index) => (stateNodes[sinkNodes[netlist.outputs.length + index]] = nodeOf[net]));
  const tables = Object.entries({
    kinds,
    faninStart,
    pinNode,
    fanoutStart,
    fanout,
    onlyPin,
    regionRoot,
    sinkNodes,
    stateNodes,
    fanin: program.fanin.map((node) =>
      node < nodeCount ? layout.values + node * value : layout.stimuli + (node - nodeCount) * value,
    ),
    siteStart: targets.siteStart,
    sites: targets.sites.map((site) => stuckAt(kernelLine(netlist, program, faultLine(site)), stuckValue(site))),
    requiredStart: targets.requiredStart,
    required: targets.required.map((entry) => 2 * nodeOf[entry >> 1] + (entry & 1)),
  }).map(([name, table]) => ({ name, table, address: allocate(table.byteLength) }));

  // Under a limit on addresses, a memory without a maximum would reserve all that it can get.
  const pages = Math.ceil(end / PAGE);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(moduleFor(lanes, rails), { env: { memory } });
  const bytes = new Uint8Array(memory.buffer);
  const globals: Record<string, number> = {
    ...layout,
    nodeCount,
    stimulusCount,
    inputCount: netlist.inputs.length,
    sinkCount: sinkNodes.length,
  };
  for (const { name, table, address } of tables) {
    bytes.set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength), address);
    globals[name] = address;
  }
  for (const [name, number] of Object.entries(globals)) (exports[name] as WebAssembly.Global).value = number;
  const zero = layout.stimuli + stimulusCount * value;
  bytes.fill(0xff, zero + lanes / 8, zero + value);
  return { run: exports as unknown as KernelFunctions, layout, bytes, words: new Int32Array(memory.buffer) };
}
