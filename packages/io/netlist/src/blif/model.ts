import { InputError, type DiagnosticCode, type SourceLocation } from '@core/diagnostics';
import type { Cover } from '../logic/cover.js';

interface Placed {
  readonly location: SourceLocation;
}

/** `Net` is a name within a model, and a number once the hierarchy is flat. */
export interface Table<Net> extends Placed {
  readonly inputs: readonly Net[];
  readonly output: Net;
  readonly cover: Cover;
}

export interface Latch<Net> extends Placed {
  readonly input: Net;
  readonly output: Net;
  /** Rising or falling edge, active high or low. */
  readonly type: 're' | 'fe' | 'ah' | 'al';
  /** Without one, the latch is a flip-flop on the implicit clock. */
  readonly clock?: Net;
  readonly initial?: 0 | 1;
}

/** A `.subckt` or a `.gate`. */
export interface Reference<Net> extends Placed {
  readonly model: string;
  name: string;
  readonly pins: ReadonlyMap<string, Net>;
  /** As Yosys writes them: bits, or a string. */
  parameters?: Record<string, string>;
}

export interface Declaration<Net> extends Placed {
  readonly net: Net;
}

export interface Model<Net = string> extends Placed {
  readonly name: string;
  readonly inputs: Declaration<Net>[];
  readonly outputs: Declaration<Net>[];
  readonly clocks: Declaration<Net>[];
  readonly tables: Table<Net>[];
  readonly latches: Latch<Net>[];
  readonly references: Reference<Net>[];
  blackBox?: boolean;
  /** The lines from `.start_kiss` to `.end_kiss`, and those of `.code`. */
  kiss?: (Placed & { readonly words: readonly string[] })[];
  latchOrder?: Declaration<Net>[];
}

export function emptyModel<Net>(name: string, location: SourceLocation): Model<Net> {
  return { name, location, inputs: [], outputs: [], clocks: [], tables: [], latches: [], references: [] };
}

export function errorAt({ location }: Placed, code: DiagnosticCode, message: string, remedy: string): InputError {
  return new InputError({ code, message, remedy, location });
}
