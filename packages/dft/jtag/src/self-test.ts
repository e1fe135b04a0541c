// `RUNBIST`, for logic that can test itself. Its clocks run in Run-Test/Idle, the outputs show the boundary register as
// under `EXTEST`, and a register of two bits captures the result.
import { CODES, type Controller } from './controller.js';
import type { FlipFlop, PortLogic } from './port-logic.js';
import type { DataControl } from './registers.js';

/** The ports of such logic, by name. A pulse while `start` is 0 clears the other two. */
export interface SelfTestPorts {
  readonly start: string;
  readonly done: string;
  readonly pass: string;
  /** That of the start in the tests that the chip is modelled for. */
  readonly level: 0 | 1;
}

export interface SelfTestControl {
  /** The nets that are 1 under the instruction, and while the logic is to be clocked. */
  readonly selected: number;
  readonly runs: number;
  readonly start: FlipFlop;
}

/** The first pulse after each Update-IR clears the self-test, and the start rises after it. */
export function addSelfTestControl(
  logic: PortLogic,
  { state, instruction, loads, falling }: Controller,
): SelfTestControl {
  const selected = logic.and('runbist', instruction.logic.net, instruction.extest.net);
  const bits = state.map(({ net }) => net);
  const runs = logic.and('runbist_runs', selected, logic.cover('in_idle', bits, CODES.idle));
  const clearing = logic.flipFlop('runbist_clearing', falling, runs);
  const start = logic.flipFlop('runbist_start', falling);
  start.take(logic.and('runbist_start', logic.not(loads), logic.or('runbist_start', start.net, clearing.net)));
  return { selected, runs, start };
}

/** A shift register from `tdi` that captures some nets, the last next to TDO. Returns its end. */
export function addResult(
  logic: PortLogic,
  { shifting, clocking }: DataControl,
  tdi: number,
  nets: readonly number[],
): number {
  return nets.reduce((before, net, at) => {
    const name = `runbist_result${nets.length - 1 - at}`;
    return logic.flipFlop(name, clocking, logic.mux(name, shifting.net, net, before)).net;
  }, tdi);
}
