// Chances that are too small to be measured, estimated from the measured ones around them as in COP (Brglez, 1984).
import { stuckAt } from '@core/faults';
import { controllingValue, isInverting, isParity, isSource, pinLine, type GateType, type Netlist } from '@core/netlist';
import { estimateChance } from '../probability/signals.js';
import type { Survey } from './survey.js';

/** With fewer samples than these, a chance is estimated. */
const [FEWEST_VALUES, FEWEST_DETECTIONS] = [4, 2];
const LEAST = 1e-30;
/** The bounds of the detections that are expected of a fault which had none, or one. */
const UNSEEN = [LEAST, 0.2];
const SEEN_ONCE = [0.4, 2];

export interface Chances {
  /** At 2 × net + value, the chance of that value. */
  readonly ofValue: Float64Array;
  /** For each fault, the chance that a pattern detects it. */
  readonly ofFault: Float64Array;
  /** For each fault on a pin, the chance that it would have if the inputs of its gate were independent. */
  readonly independent: Float64Array;
}

function valueChances(netlist: Netlist, { values, samples, counts, tried }: Survey): Float64Array {
  const chances = new Float64Array(values.length);
  for (let goal = 0; goal < chances.length; goal++) {
    const [net, value] = [goal >> 1, goal & 1];
    if (values[goal] >= FEWEST_VALUES) chances[goal] = values[goal] / samples;
    else {
      const guess = Math.min((values[goal] + 0.5) / samples, estimateChance(netlist, chances, net, value));
      const fault = stuckAt(net, 1 - value);
      chances[goal] = Math.max(LEAST, guess, values[goal] / samples / 2, counts[fault] / tried[fault]);
    }
  }
  return chances;
}

export function estimateChances(netlist: Netlist, survey: Survey): Chances {
  const { size, types, faninStart, fanin, fanoutStart, fanoutPins, pinGate, outputIndex } = netlist;
  const { counts, tried } = survey;
  const ofValue = valueChances(netlist, survey);
  const [ofFault, independent] = [new Float64Array(counts.length), new Float64Array(counts.length)];
  for (let fault = 0; fault < counts.length; fault++) ofFault[fault] = counts[fault] / tried[fault];
  const settle = (fault: number, guess: number): number => {
    if (counts[fault] >= FEWEST_DETECTIONS) return ofFault[fault];
    const [least, most] = counts[fault] === 0 ? UNSEEN : SEEN_ONCE;
    return (ofFault[fault] = Math.min(most, Math.max(least, guess * tried[fault])) / tried[fault]);
  };
  /** The chance that a pattern gives the net that value and shows it. */
  const shown = (net: number, value: number): number => ofFault[stuckAt(net, 1 - value)];
  const throughGate = (pin: number, value: number): number => {
    const [gate, own] = [pinGate[pin], ofValue[2 * fanin[pin] + value]];
    const type = types[gate] as GateType;
    if (isSource(type)) return own;
    if (isParity(type)) return own * (shown(gate, 0) + shown(gate, 1));
    const [result, passing] = [value ^ Number(isInverting(type)), 1 - controllingValue(type)];
    let chance = own;
    for (let side = faninStart[gate]; side < faninStart[gate + 1]; side++)
      if (side !== pin) chance *= ofValue[2 * fanin[side] + passing];
    return (chance * shown(gate, result)) / ofValue[2 * gate + result];
  };
  for (let net = size - 1; net >= 0; net--) {
    for (let value = 0; value < 2; value++) {
      let sum = outputIndex[net] < 0 ? 0 : 1;
      for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
        const [pin, gate] = [fanoutPins[at], pinGate[fanoutPins[at]]];
        const [fault, type] = [stuckAt(pinLine(netlist, pin), 1 - value), types[gate] as GateType];
        independent[fault] = throughGate(pin, value);
        const isEquivalent = !isSource(type) && !isParity(type) && value !== controllingValue(type);
        sum += settle(fault, isEquivalent ? shown(gate, value ^ Number(isInverting(type))) : independent[fault]);
      }
      settle(stuckAt(net, 1 - value), Math.min(sum, ofValue[2 * net + value]));
    }
  }
  return { ofValue, ofFault, independent };
}
