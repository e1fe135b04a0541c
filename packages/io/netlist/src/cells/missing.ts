import type { Cell, Library } from '@core/design';
import type { CellUse, LeftOutModel } from '@core/design/internal';
import { quote, type Diagnostic } from '@core/diagnostics';

type Problem = Pick<Diagnostic, 'code' | 'message' | 'remedy'>;

function whyLeftOut({ reason, location: { file, line } }: LeftOutModel): string {
  return `is left out, because ${reason} (${file}${line === undefined ? '' : `:${line}`})`;
}

/** What to say of a cell that has so many instances and no model. */
export function missingCell(name: string, count: number, leftOut?: LeftOutModel): Problem {
  const first = leftOut
    ? (leftOut.remedy ?? 'Correct the model, or describe the cell in Liberty')
    : 'Pass its library with --library';
  return {
    code: 'unknown-cell',
    message: `no model for cell ${quote(name)} (${count} instance${count === 1 ? '' : 's'})${leftOut ? `: that of its library ${whyLeftOut(leftOut)}` : ''}`,
    remedy: `${first}, or treat it as unknown logic with --black-box ${/^[\w.]+$/.test(name) ? name : quote(name)}.`,
  };
}

/** What to say where a built-in cell stands in for a model that was given. */
export function replacedModel(name: string, leftOut: LeftOutModel): Problem {
  return {
    code: 'unknown-cell',
    message: `the built-in cell ${quote(name)} is used: the model in its library ${whyLeftOut(leftOut)}`,
    remedy: `${leftOut.remedy ?? 'Correct the model'}, unless the built-in cell does the same.`,
  };
}

/** The cell for a use, or why the model of it was left out, also from a library that has only `find`, or adds to that. */
export function resolveCell(library: Library, use: CellUse): { cell?: Cell; leftOut?: LeftOutModel } {
  const resolved = library.resolve?.(use);
  return (resolved?.cell ?? resolved?.leftOut) ? resolved : { cell: library.find(use.name, use.pins) };
}
