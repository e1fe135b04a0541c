import type { SequentialKernel } from '@analysis/structure';
import { Unrolling } from '@atpg/sequential';
import { FAST } from '@atpg/transition/internal';
import { stuckAt, type PathFault, type Sensitization } from '@core/faults';
import { GateType, outputLine, pinLine, type Line, type Netlist } from '@core/netlist';
import type { Cycle } from '@core/patterns';
import type { PathOptions } from '../options.js';
import { endOf, segmentGoals } from './segment-model.js';

const { And, Buffer, FlipFlop, Input, Not, One, Or, Xor, Zero } = GateType;

export interface Duplex {
  readonly netlist: Netlist;
  /** A stuck-at fault for each path fault. */
  readonly faults: Int32Array;
  /** The real circuit's stimuli for a sequence of this one. No two fast cycles follow one another. */
  stimuliOf(sequence: readonly Cycle[]): Pick<Cycle, 'inputs' | 'load' | 'fast'>[];
}

/**
 * A sequential circuit whose stuck-at tests are the path-delay tests of a kernel. Its logic is the duplex circuit of Ooi,
 * "Studies on test generation complexity for stuck-at and path delay faults based on τ^k-notation", 2006: the
 * kernel's logic twice, for a cycle and for the one before, whose inputs and state wait in registers. A further input
 * chooses the fast cycles. Each path has a constant 0 that, stuck at 1, inverts the path's end in a fast cycle that
 * sensitizes it, so all paths share one circuit.
 */
export function duplexCircuit(
  { netlist, scanned, constants, cut }: SequentialKernel,
  paths: readonly PathFault[],
  kind: Sensitization,
  { launch, holdInputs, maskOutputs, clocks = [] }: PathOptions,
): Duplex {
  const now = new Map<number, number>();
  const before = new Map<number, number>();
  const unrolling = new Unrolling(netlist, {
    cut,
    source: (net, time) => ({ from: (time === FAST ? now : before).get(net) ?? -1 }),
  });
  const { builder } = unrolling;
  const asked = builder.gate('ask', Input);
  const fast = builder.gate('fast', And, [
    asked,
    builder.gate('rested', Not, [builder.gate('asked', FlipFlop, [asked])]),
  ]);
  const slow = builder.gate('slow', Not, [fast]);
  const ifSlow = (net: number): number => builder.gate('if-slow', And, [slow, net]);
  const choose = (inFast: number, inSlow: number): number =>
    builder.gate('chosen', Or, [builder.gate('if-fast', And, [fast, inFast]), ifSlow(inSlow)]);
  const isBroadside = launch !== 'enhanced';
  const repeats = (net: number): boolean => Boolean(holdInputs) && !clocks.includes(net);

  const driven = new Map<number, number>();
  const registers = new Map(Array.from(netlist.flipFlops, (net) => [net, builder.freshNet('state')]));
  for (const net of [...netlist.inputs, ...netlist.flipFlops]) {
    const [register, earlier] = [registers.get(net), builder.freshNet('earlier')];
    let value = constants[net] >= 0 ? builder.gate('held', constants[net] === 1 ? One : Zero) : register;
    if (value === undefined || scanned[net] === 1) {
      const input = builder.gate('driven', Input);
      const keeps = register === undefined ? repeats(net) : isBroadside;
      driven.set(net, input);
      value = keeps ? choose(register ?? earlier, input) : input;
    }
    builder.drive(earlier, constants[net] >= 0 ? Buffer : FlipFlop, [value]);
    now.set(net, value);
    before.set(net, earlier);
  }

  const { builder: goals, conditions } = segmentGoals(netlist, { unrolling, lineOf: (line) => line }, paths, kind);
  const switches = paths.map(() => builder.gate('fault', Zero));
  const triggers = new Map<Line, number[]>();
  paths.forEach((path, index) => {
    const own = triggers.get(endOf(path)) ?? [];
    own.push(goals.all([2 * switches[index] + 1, ...conditions[index].goals]) >> 1);
    triggers.set(endOf(path), own);
  });
  const arriving = (end: Line, value: number): number => {
    const own = triggers.get(end);
    if (!own) return builder.gate('end', Buffer, [value]);
    const sensitized = builder.gate('sensitized', own.length > 1 ? Or : Buffer, own);
    return builder.gate('end', Xor, [value, builder.gate('late', And, [fast, sensitized])]);
  };
  netlist.outputs.forEach((net, index) => {
    const value = arriving(outputLine(netlist, index), unrolling.copy(net, FAST));
    builder.output(maskOutputs ? ifSlow(value) : value);
  });
  for (const [net, register] of registers) {
    const value = arriving(pinLine(netlist, netlist.faninStart[net]), unrolling.capture(net, FAST));
    builder.drive(register, FlipFlop, [value]);
    // A capture is read by the shift before the next cycle, and a broadside launch has none.
    if (scanned[net] === 1) builder.output(isBroadside ? ifSlow(register) : value);
  }

  const { netlist: circuit, ids } = unrolling.build();
  const columns = new Map(Array.from(circuit.inputs, (net, column) => [net, column]));
  const loaded = netlist.flipFlops.filter((net) => scanned[net] === 1);
  return {
    netlist: circuit,
    faults: Int32Array.from(switches, (net) => stuckAt(ids[net], 1)),
    stimuliOf(sequence) {
      const read = (input: number, cycle: number): string => sequence[cycle].inputs[columns.get(ids[input]) ?? 0];
      const valueOf = (net: number, cycle: number): string =>
        constants[net] >= 0 ? `${constants[net]}` : read(driven.get(net) ?? -1, cycle);
      return sequence.map((_, cycle) => {
        const isFast = cycle > 0 && read(asked, cycle) === '1' && read(asked, cycle - 1) === '0';
        return {
          inputs: Array.from(netlist.inputs, (net) => valueOf(net, cycle - Number(isFast && repeats(net)))).join(''),
          load: Array.from(loaded, (net) => (isFast && isBroadside ? '-' : valueOf(net, cycle))).join(''),
          fast: isFast,
        };
      });
    },
  };
}
