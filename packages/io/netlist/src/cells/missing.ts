import { quote, type Diagnostic } from '@core/diagnostics';

/** What to say of a cell that has so many instances and no model. */
export function missingCell(name: string, count: number): Pick<Diagnostic, 'code' | 'message' | 'remedy'> {
  return {
    code: 'unknown-cell',
    message: `no model for cell ${quote(name)} (${count} instance${count === 1 ? '' : 's'})`,
    remedy: `Pass its library with --library, or treat it as unknown logic with --black-box ${/^[\w.]+$/.test(name) ? name : quote(name)}.`,
  };
}
