// Weighs the lanes by the targets that they meet.
import { focus } from './focus';
import { at, batch, batchLanes, likely, NEEDED, put, REACHED, ROW, scores, weights } from './layout';
import { simulateWith } from './logic';
import { detect, ESTIMATE, SCREENED, tracePathsWith } from './targets';

/** So many targets and their lanes stay in the processor's cache. */
const PART = 512;
// The weight for each value of each byte of lanes takes fewer steps than one for each lane.
const VALUES: usize = 256;

let likelyCount = 0;

@inline
function addScore(lanes: usize, weight: f32): void {
  const table = scores;
  for (let byte: usize = 0; byte < ROW; byte++) {
    const entry = table + ((byte * VALUES + <usize>load<u8>(lanes + byte)) << 2);
    store<f32>(entry, load<f32>(entry) + weight);
  }
}

/** Keeps those of the first `count` targets in `likely` that have a weight, and that some lane meets by this method. */
function narrowDown(count: i32, method: i32): i32 {
  let kept = 0;
  for (let start = 0; start < count; start += PART) {
    const size = min(PART, count - start);
    memory.copy(batch, likely + ((<usize>start) << 2), (<usize>size) << 2);
    for (let i = 0, met = detect(size, method); i < met; i++) {
      const weight = load<f32>(weights + ((<usize>at(batch, i)) << 2));
      if (weight == 0) continue;
      put(likely, kept++, at(batch, i));
      if (method == ESTIMATE) addScore(batchLanes + <usize>i * ROW, weight);
    }
  }
  return kept;
}

export function confirmLikely(): i32 {
  return narrowDown(likelyCount, SCREENED);
}

export function bestLane(count: i32): i32 {
  focus(likely, count);
  simulateWith(NEEDED);
  tracePathsWith(REACHED);
  likelyCount = narrowDown(count, ESTIMATE);
  let best = 0;
  let highest: f32 = 0;
  for (let byte: usize = 0; byte < ROW; byte++) {
    const table = scores + ((byte * VALUES) << 2);
    // The upper half belongs to the highest lane, and is then folded onto the lower one.
    for (let bit = 7; bit >= 0; bit--) {
      let score: f32 = 0;
      for (let entry = table, half = (<usize>4) << bit; entry < table + half; entry += 4) {
        score += load<f32>(entry + half);
        store<f32>(entry, load<f32>(entry) + load<f32>(entry + half));
      }
      if (score <= highest) continue;
      highest = score;
      best = 8 * <i32>byte + bit;
    }
  }
  memory.fill(scores, 0, (ROW * VALUES) << 2);
  return best;
}
