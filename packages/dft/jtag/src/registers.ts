// What the data registers share, and the two that have nothing to do with the design.
import { addCodecControl, type CodecControl } from './codec.js';
import type { Controller } from './controller.js';
import type { Clocking, FlipFlop, PortLogic } from './port-logic.js';

export const IDCODE_BITS = 32;

export interface DataControl {
  /**
   * 1 from an update to the end of the next scan's first Shift-DR, while the logic is tested. It gives the logic the inputs of a
   * test, and else those of shifting. No register moves on either of its edges, so those inputs are steady around a pulse.
   */
  readonly applying: FlipFlop;
  /** 1 in Shift-DR and Shift-IR, half a cycle late. */
  readonly shifting: FlipFlop;
  /** The net that is 1 in the states in which the registers shift. */
  readonly moves: number;
  /** The registers are clocked only to capture and to shift. */
  readonly gate: FlipFlop;
  readonly clocking: Clocking;
  readonly codec?: CodecControl;
}

export function addDataControl(logic: PortLogic, controller: Controller): DataControl {
  const { inputs, is, scans, rising, falling } = controller;
  const codec = addCodecControl(logic, controller);
  const applying = logic.flipFlop('applying', rising);
  const waits = logic.and('applying', applying.net, logic.not(is.shiftDr));
  applying.take(logic.and('applying', scans, logic.or('applying', codec?.entersCapture ?? is.update, waits)));
  const moves = logic.and('moves', is.shiftDr, logic.not(applying.net));
  const wanted = logic.or('clock_on', is.captureDr, moves);
  const runs = codec ? logic.and('clock_on', wanted, logic.not(codec.selected.net)) : wanted;
  const gate = logic.flipFlop('clock_on', { ...falling, reset: undefined }, runs);
  const clocking = { clock: logic.and('clock', inputs.tck, gate.net), edge: 'rising' } as const;
  return { applying, shifting: logic.flipFlop('shifting', falling, is.shift), moves, gate, clocking, codec };
}

/** A shift register from `tdi` that captures the lowest bits of a number, and returns its end. */
function addConstant(
  logic: PortLogic,
  { shifting, clocking }: DataControl,
  tdi: number,
  name: string,
  value: number,
  length: number,
): number {
  let net = tdi;
  for (let bit = length - 1; bit >= 0; bit--) {
    const own = length > 1 ? `${name}${bit}` : name;
    const data = (value >>> bit) & 1 ? logic.or(own, net, logic.not(shifting.net)) : logic.and(own, net, shifting.net);
    ({ net } = logic.flipFlop(own, clocking, data));
  }
  return net;
}

/** Adds the bypass and identification registers, and returns the value for TDO. `boundary` and `chain` are the ends of those. */
export function addOutput(
  logic: PortLogic,
  controller: Controller,
  control: DataControl,
  idcode: number,
  { boundary, chain }: Readonly<Record<'boundary' | 'chain', number>>,
): number {
  const { inputs, state, instruction, instructionOut } = controller;
  const identity = addConstant(logic, control, inputs.tdi, 'id', idcode, IDCODE_BITS);
  const bypass = addConstant(logic, control, inputs.tdi, 'bypass_bit', 0, 1);
  const other = logic.mux('tdo_data', instruction.bypass.net, identity, bypass);
  const register = logic.mux('tdo_data', instruction.boundary.net, other, boundary);
  const data = control.codec?.show(register, chain) ?? register;
  // The first bit of the state tells the two columns of the state diagram apart.
  return logic.flipFlop(
    'tdo_value',
    { clock: inputs.tck, edge: 'falling' },
    logic.mux('tdo_data', state[0].net, instructionOut, data),
  ).net;
}
