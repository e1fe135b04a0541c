/** A state of the TAP controller of IEEE 1149.1, by its name in SVF. */
export type TapState =
  'RESET' | 'IDLE' | `${'DR' | 'IR'}${'SELECT' | 'CAPTURE' | 'SHIFT' | 'EXIT1' | 'PAUSE' | 'EXIT2' | 'UPDATE'}`;

const SUCCESSORS: Readonly<Record<TapState, readonly [low: TapState, high: TapState]>> = {
  RESET: ['IDLE', 'RESET'],
  IDLE: ['IDLE', 'DRSELECT'],
  DRSELECT: ['DRCAPTURE', 'IRSELECT'],
  DRCAPTURE: ['DRSHIFT', 'DREXIT1'],
  DRSHIFT: ['DRSHIFT', 'DREXIT1'],
  DREXIT1: ['DRPAUSE', 'DRUPDATE'],
  DRPAUSE: ['DRPAUSE', 'DREXIT2'],
  DREXIT2: ['DRSHIFT', 'DRUPDATE'],
  DRUPDATE: ['IDLE', 'DRSELECT'],
  IRSELECT: ['IRCAPTURE', 'RESET'],
  IRCAPTURE: ['IRSHIFT', 'IREXIT1'],
  IRSHIFT: ['IRSHIFT', 'IREXIT1'],
  IREXIT1: ['IRPAUSE', 'IRUPDATE'],
  IRPAUSE: ['IRPAUSE', 'IREXIT2'],
  IREXIT2: ['IRSHIFT', 'IRUPDATE'],
  IRUPDATE: ['IDLE', 'DRSELECT'],
};

/** The state after a rising edge of TCK. */
export function nextTapState(state: TapState, tms: 0 | 1): TapState {
  return SUCCESSORS[state][tms];
}

/** Whether the controller can wait in a state without shifting. A player of SVF stops only there. */
export function isStableTapState(state: TapState): boolean {
  return state === 'RESET' || state === 'IDLE' || state.endsWith('PAUSE');
}
