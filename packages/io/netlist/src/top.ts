import { InputError, quote } from '@core/diagnostics';

const NAMES_SHOWN = 12;

/** The module that the user asked for, or the only one that nothing instantiates. */
export function chooseTop(
  modules: readonly string[],
  instantiated: ReadonlySet<string>,
  wanted: string | undefined,
  file: string,
): string {
  const roots = modules.filter((name) => !instantiated.has(name));
  const top = wanted ?? (roots.length === 1 ? roots[0] : undefined);
  if (top !== undefined && modules.includes(top)) return top;
  const candidates = roots.length > 0 ? roots : modules;
  const list = candidates.slice(0, NAMES_SHOWN).map(quote).join(', ') + (candidates.length > NAMES_SHOWN ? ', …' : '');
  throw new InputError({
    code: 'top-module',
    message: top === undefined ? `the top module could be any of ${list}` : `there is no module ${quote(top)}`,
    remedy: top === undefined ? 'Choose one with --top.' : `Give --top one of ${list}.`,
    location: { file },
  });
}
