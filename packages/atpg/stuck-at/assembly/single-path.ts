// The quick search. It assumes the side inputs of one whole path, simulates the fault along it, and justifies what that
// rests on. It has no variables for the faulty circuit, so its cost does not grow with the fault's cone.
import { endSite, faultyPin, firstSite, showsFault, trace } from './faulty';
import { fanin, kinds, NONE, PARITY, UNKNOWN } from './graph';
import { decide, FAILS, level, OPEN, state } from './implications';
import { easierOf, Justification, justify } from './justifier';
import { Outcome, recover } from './learning';
import { controllability, jitter } from './measures';
import { regionPinCount, regionPins, rootEnd, rootFirst } from './necessary';
import { path, pathLength, plan } from './planner';

/** How often the faulty value of a side input may be settled by a further decision. */
const MOST_REPAIRS = 16;

const enum Step {
  Done,
  Conflict,
  /** There is no path, or it is masked. */
  Stuck,
}

/** The pins from the site to the sink. */
@inline
function pinAt(index: i32): i32 {
  return index < regionPinCount ? regionPins[index] : path[pathLength - 1 - index + regionPinCount];
}

function passingLiteral(pin: i32): i32 {
  const side = fanin[pin ^ 1];
  if (!(kinds[pin >> 1] & PARITY)) return side;
  // With the same values on so many side inputs of parity gates, each vector would meet only a few of their faults.
  const varies = state[side] == OPEN && controllability[side] == controllability[side ^ 1];
  return varies ? side ^ i32(jitter(side >> 1) < 0.5) : easierOf(side);
}

function sensitize(): Step {
  while (plan(rootFirst, rootEnd)) {
    const before = level;
    let index = 0;
    for (; index < regionPinCount + pathLength; index++) {
      const literal = passingLiteral(pinAt(index));
      if (state[literal] == FAILS) break;
      if (state[literal] == OPEN && !decide(literal)) return Step.Conflict;
    }
    if (index == regionPinCount + pathLength) return Step.Done;
    if (level == before) break;
  }
  return Step.Stuck;
}

/** Where the fault also reaches a side input and leaves it unknown, the cause is an open fault-free value further back. */
function repair(): Step {
  let index = 0;
  while (index < regionPinCount + pathLength && showsFault(pinAt(index) >> 1)) index++;
  if (index == regionPinCount + pathLength) return Step.Stuck;
  let pin = pinAt(index) ^ 1;
  let negated = i32(kinds[pin >> 1] & PARITY && state[fanin[pin]] == FAILS);
  while (faultyPin(pin) >> 1 == UNKNOWN >> 1) {
    const node = fanin[pin] >> 1;
    negated ^= fanin[pin] & 1;
    pin = 2 * node + i32(state[faultyPin(2 * node)] != OPEN);
    if (kinds[node] & PARITY) negated ^= i32(state[faultyPin(pin ^ 1)] != FAILS);
  }
  if (state[faultyPin(pin)] != OPEN) return Step.Stuck;
  return decide(faultyPin(pin) ^ negated) ? Step.Done : Step.Conflict;
}

/** The target must be injected, and the necessary values of one site assumed. */
export function searchSinglePath(target: i32): Outcome {
  const hasFault = endSite > firstSite;
  let repairs = 0;
  for (let step = hasFault ? sensitize() : Step.Done; step != Step.Stuck;) {
    if (step == Step.Conflict) {
      const outcome = recover();
      if (outcome != Outcome.Pending) return outcome;
      step = hasFault ? sensitize() : Step.Done;
      continue;
    }
    const sink = trace();
    if (sink == NONE && hasFault) {
      step = repairs++ < MOST_REPAIRS ? repair() : Step.Stuck;
      continue;
    }
    const before = level;
    const justification = justify(target, sink, false);
    if (justification == Justification.Complete) return Outcome.Met;
    if (justification == Justification.Conflict) step = Step.Conflict;
    else if (level == before) step = Step.Stuck;
  }
  return Outcome.Pending;
}
