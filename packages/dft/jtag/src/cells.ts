// The cells between the logic and its pads. One for an input has no update stage: the logic follows its shift stage, and
// only the inputs that matter while the chain shifts are held meanwhile.
import { OUTPUT_PATH } from '@dft/model/internal';
import type { Controller } from './controller.js';
import type { FlipFlop, PortLogic } from './port-logic.js';
import type { DataControl } from './registers.js';

/** A port of the logic. One that was added for test has no pad, and so no `outer` net. */
export interface Terminal {
  readonly inner: number;
  readonly outer?: number;
  /** Whether the pad inverts it. The cell has the level of the pin. */
  readonly inverted?: boolean;
  /** For an input, its value in all tests, and while the chain shifts. */
  readonly held?: 0 | 1;
  readonly shift?: 0 | 1;
}

export interface Cell extends Terminal {
  readonly kind: 'input' | 'clock' | 'output';
  readonly stage: FlipFlop;
  /** For a clock, the flip-flop that lets a pulse of TCK through. */
  readonly gate?: FlipFlop;
}

/** Strings cells together, from TDI on. */
export class Cells {
  readonly list: Cell[] = [];
  /** What the next cell shifts from. */
  end: number;
  readonly #logic: PortLogic;
  readonly #controller: Controller;
  readonly #control: DataControl;
  readonly #updates: number;
  readonly #pulses: number;
  readonly #shifts: number;

  constructor(logic: PortLogic, controller: Controller, control: DataControl, start: number) {
    const { is, instruction } = controller;
    [this.#logic, this.#controller, this.#control, this.end] = [logic, controller, control, start];
    this.#updates = logic.and('updates', is.updateDr, instruction.boundary.net, logic.not(instruction.logic.net));
    this.#pulses = logic.and('pulses', is.captureDr, controller.scans);
    const shifts = logic.and('chain_moves', control.moves, instruction.chain.net, instruction.logic.net);
    this.#shifts = control.codec ? logic.or('chain_moves', shifts, control.codec.moves) : shifts;
  }

  addInput(terminal: Terminal, name: string): void {
    const [logic, { net: tested }] = [this.#logic, this.#controller.instruction.logic];
    const { inner, outer, inverted, held, shift } = terminal;
    this.#add({ ...terminal, kind: 'input' }, name, ({ net }) => {
      const own = (): number =>
        this.#duringTest(name, inverted ? logic.not(net) : net, shift ?? (outer === undefined ? 0 : undefined));
      if (outer === undefined) logic.editor.drive(inner, shift === 1 ? logic.and(name, tested, own()) : own());
      else if (held === undefined) logic.editor.drive(inner, logic.mux(name, tested, outer, own()));
      else logic.editor.drive(inner, logic.editor.override(logic.prefix + name, outer, tested, held));
      return inverted ? logic.not(inner) : inner;
    });
  }

  /** The chain's input, which shifts from `source`. */
  addScanInput(inner: number, source: number, name: string): void {
    this.#add({ inner, kind: 'input' }, name, ({ net }) => {
      this.#logic.editor.drive(inner, this.#logic.mux(name, this.#control.applying.net, source, net));
      return inner;
    });
  }

  /** A 1 in its cell gives a clock one pulse of TCK, in Capture-DR. It also pulses while the net `runs` is 1. */
  addClock(terminal: Terminal, name: string, runs?: number): void {
    const [logic, { inputs, instruction, falling }] = [this.#logic, this.#controller];
    const { inner, outer, inverted, shift } = terminal;
    const gate = logic.flipFlop(`${name}_on`, falling);
    this.#add({ ...terminal, kind: 'clock', gate }, name, ({ net }) => {
      const chosen = logic.and(name, this.#pulses, net);
      const others = [...(shift === 1 ? [this.#shifts] : []), ...(runs === undefined ? [] : [runs])];
      gate.take(others.length > 0 ? logic.or(name, chosen, ...others) : chosen);
      const working = outer === undefined ? undefined : logic.and(name, outer, logic.not(instruction.logic.net));
      const pulse = logic.and(name, inputs.tck, gate.net);
      logic.editor.drive(inner, working === undefined ? pulse : logic.or(name, working, pulse));
      return working === undefined ? net : inverted ? logic.not(working) : working;
    });
  }

  addOutput(terminal: Terminal, name: string): void {
    const [logic, { inputs, instruction }] = [this.#logic, this.#controller];
    const { inner, outer, inverted } = terminal;
    this.#add({ ...terminal, kind: 'output' }, name, ({ net }) => {
      if (outer === undefined) return inner;
      const update = logic.flipFlop(`${name}_update`, { clock: inputs.tck, edge: 'falling' });
      update.take(logic.mux(`${name}_update`, this.#updates, update.net, net));
      const shown = inverted ? logic.not(update.net) : update.net;
      logic.editor.drive(outer, logic.mux(OUTPUT_PATH + name, instruction.extest.net, inner, shown));
      return inverted ? logic.not(outer) : outer;
    });
  }

  /** `connect` wires the cell to the logic, and returns the net that it captures. */
  #add(cell: Omit<Cell, 'stage'>, name: string, connect: (stage: FlipFlop) => number): void {
    const { shifting, clocking } = this.#control;
    const stage = this.#logic.flipFlop(`${name}_stage`, clocking);
    const captured = connect(stage);
    stage.take(this.#logic.mux(`${name}_stage`, shifting.net, captured, this.end));
    this.list.push({ ...cell, stage });
    this.end = stage.net;
  }

  /** A net while a test is applied, and else a level, if one is given. */
  #duringTest(name: string, net: number, level: 0 | 1 | undefined): number {
    const { editor, prefix } = this.#logic;
    return level === undefined ? net : editor.pass(prefix + name, this.#control.applying.net, net, level);
  }
}
