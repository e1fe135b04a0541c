import { FaultStatus } from '@core/faults';
import { OpenTargets } from '@sim/fault/internal';
import { batchSize, buildBatch, deal } from './batches.js';
import { mutateWhileFruitful } from './hard-targets.js';
import type { Start } from './pack.js';
import type { Searches } from './proving.js';
import { Outcome } from './search/instance.js';
import { firstSearches, settle } from './settling.js';
import type { Workspace } from './workspace.js';

/** A task tries at most so many primary targets for its vector. */
const MOST_PRIMARIES = 16;
/** About what it costs to search for a target alone, in a circuit of any size. */
const MOST_CREDIT = 25_000;
/**
 * Searches that give up may take a quarter of all steps, and these. Past that the circuit is one for simulation, such as
 * a multiplier: the tests so far are mutated, and the miter waits for the later rounds.
 */
const GRACE = 10_000_000;

/** The leading targets of a hand are its primaries, up to the first that is sure to have a test. */
function startOf({ witnesses }: Workspace, hand: Int32Array, searches: Searches): Start {
  const sure = hand.subarray(0, MOST_PRIMARIES).findIndex((target) => witnesses.has(target));
  const primaries = { targets: hand.slice(0, sure < 0 ? MOST_PRIMARIES : sure), searches };
  if (sure < 0) return { primaries, candidates: hand };
  const essentials = { targets: [hand[sure]], vector: witnesses.vectorOf(hand[sure]), searches };
  return { primaries, essentials, candidates: hand };
}

/**
 * Makes vectors for the `wanted` targets: a cube for the hardest one left, packed with others, then filled. A primary
 * target that a short search cannot decide is put off, and only a lucky fill meets it here.
 *
 * A target without a test would fail in every cube that it is offered to. So once its failures have cost as much as a
 * search of its own, it gets one. Most targets never do.
 */
export async function generateVectors(workspace: Workspace, hardness: Float32Array, wanted: Int32Array): Promise<void> {
  const { local, random, netlist, status } = workspace;
  const open = new OpenTargets(local.narrow, wanted);
  const queued = new OpenTargets(local.narrow, wanted);
  const weights = hardness.map((bits) => 1 + bits);
  const credit = new Float32Array(hardness.length).fill(Math.min(netlist.size / 2, MOST_CREDIT));
  let waiting: Int32Array = random.shuffle(wanted.slice()).sort((a, b) => hardness[b] - hardness[a]);
  for (let vectorsToCome = 1, wasted = 0, hasMutated = false; waiting.length > 0 && (await workspace.proceed());) {
    const isWasteful = wasted > GRACE + workspace.steps / 4;
    if (isWasteful && !hasMutated) await mutateWhileFruitful(workspace);
    hasMutated ||= isWasteful;
    const searches = firstSearches(workspace, !isWasteful);
    const hands = deal(waiting, batchSize(workspace, vectorsToCome)).filter(({ length }) => length > 0);
    const starts = hands.map((hand) => startOf(workspace, hand, searches));
    const batch = await buildBatch(workspace, open, weights, starts);
    const [tried, suspects]: number[][] = [[], []];
    batch.forEach((built, index) => {
      if (!built) return;
      const { test, outcomes, failures, unencodable } = built;
      if (unencodable !== undefined) queued.drop(unencodable);
      if (test) workspace.addVector(test.vector, test.met);
      for (const target of test?.met ?? []) queued.drop(target);
      outcomes.forEach((outcome, at) => outcome === Outcome.Impossible && workspace.refute(hands[index][at]));
      tried.push(...hands[index].subarray(0, outcomes.length));
      wasted += built.wasted;
      for (let at = 0; at < failures.length; at += 2) {
        const target = failures[at];
        if (credit[target] >= 0 && (credit[target] -= failures[at + 1]) < 0) suspects.push(target);
      }
    });
    const unsettled = Int32Array.from(suspects).filter((target) => workspace.isUndecided(target));
    wasted += (await settle(workspace, unsettled.sort(), searches)).wasted;
    for (const target of [...tried, ...unsettled]) {
      if (status[target] !== FaultStatus.Detected) queued.drop(target);
      if (status[target] === FaultStatus.Untestable) open.drop(target);
    }
    vectorsToCome = (queued.count * batch.length) / (waiting.length - queued.count);
    waiting = queued.retain(waiting);
  }
}
