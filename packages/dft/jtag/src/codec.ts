// Under `CODEC`, the design's chain shifts through its codec, between TDI and TDO, while the cells keep the next test's inputs.
// Capture-DR makes the shift that clears the decompressor. The first Shift-DR then has no pulse, and turns the codec on.
import { CODES, type Controller } from './controller.js';
import type { FlipFlop, PortLogic } from './port-logic.js';

export interface CodecControl {
  /** 1 under `CODEC`. */
  readonly selected: FlipFlop;
  /** The codec's enable. */
  readonly enable: FlipFlop;
  /**
   * The net that is 1 just before Capture-DR. The logic gets the inputs of a test no earlier, since between `STEP` and
   * `CODEC` a reset among them would spoil what the chain has captured.
   */
  readonly entersCapture: number;
  /** The net that is 1 in the states in which the chain shifts. */
  readonly moves: number;
  /** Gives the chain's input, from what that is under other instructions. */
  readonly feed: (otherwise: number) => number;
  /** Gives the value for TDO, likewise. */
  readonly show: (otherwise: number, end: number) => number;
}

export function addCodecControl(logic: PortLogic, controller: Controller): CodecControl | undefined {
  const { inputs, state, is, instruction, rising } = controller;
  const { codec: selected } = instruction;
  if (!selected) return undefined;
  const enable = logic.flipFlop('compressing', rising);
  const stays = logic.and('compressing', enable.net, logic.not(is.update));
  enable.take(logic.and('compressing', selected.net, logic.or('compressing', is.shiftDr, stays)));
  const shifts = logic.or('codec_moves', is.captureDr, logic.and('codec_moves', is.shiftDr, enable.net));
  return {
    selected,
    enable,
    entersCapture: logic.cover('enters_capture', [inputs.tms, ...state.map(({ net }) => net)], `0${CODES.selectDr}`),
    moves: logic.and('codec_moves', selected.net, shifts),
    feed: (otherwise) => logic.mux('codec_in', selected.net, otherwise, logic.and('codec_in', inputs.tdi, enable.net)),
    // A cell on the falling edge would race with TDO's flip-flop.
    show: (otherwise, end) =>
      logic.mux(
        'tdo_data',
        selected.net,
        otherwise,
        logic.flipFlop('codec_out', { ...rising, reset: undefined }, end).net,
      ),
  };
}
