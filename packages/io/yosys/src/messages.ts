import { InputError, quote, type Diagnostic, type SourceLocation } from '@core/diagnostics';
import type { Sources } from './sources.js';

const PLACE = /(tauforge_source\d+\.v):([1-9]\d*)(?:\.(\d+))?/;
const REGISTERS_SHOWN = 5;
/** What Yosys says of ordinary designs, and what the design rules report in better words. */
const NOISE =
  /Replacing memory|limited support for tri-state|has no driver|logic loop|conflicting drivers|translate_off|_case' comment|System task/;

export function placeIn(text: string, sources: Sources): SourceLocation | undefined {
  const place = PLACE.exec(text);
  if (!place) return undefined;
  const column = Number(place[3]);
  return sources.locate({ file: place[1], line: Number(place[2]), ...(column > 0 && { column }) });
}

/** Yosys calls a token by its name in the grammar. */
function withPlainTokens(text: string): string {
  const words: Partial<Record<string, string>> = { ID: 'name', CONSTVAL: 'number', BASE: 'number', USER_TYPE: 'type' };
  return text.replace(/\b(?:TOK|OP|ATTR)_(\w+)/g, (_, token: string) => words[token] ?? token.toLowerCase());
}

function phrase(line: string, sources: Sources): string {
  const text = line.replace(/^.*?(ERROR|Warning): /, '').replace(/[.!\s]+$/, '');
  return sources
    .translate(withPlainTokens(text).replace(/(^|[\s`'.])\\(?=\w)/g, '$1'))
    .replace(/\p{Cc}/gu, encodeURIComponent);
}

/** The error that Yosys stopped at, in the user's file names. */
export function errorOf(line: string, sources: Sources, file: string): InputError {
  const syntax = line.includes('syntax error');
  return (
    sources.failureIn(line) ??
    new InputError({
      code: syntax ? 'syntax' : 'synthesis',
      message: phrase(line, sources),
      remedy: `Correct it, or rewrite it in the ${syntax ? 'Verilog that Yosys reads' : 'style that Yosys synthesizes'}.`,
      location: placeIn(line, sources) ?? { file },
    })
  );
}

/** Throws for a net with several drivers that are not all three-state: optimization would silently keep one. */
export function checkDrivers(log: string, sources: Sources, file: string): void {
  for (const [, net, drivers] of log.matchAll(
    /^Warning: multiple conflicting drivers for [^.]*\.(.*):\n((?: {4}.*\n)+)/gm,
  )) {
    const strong = drivers.split('\n').filter((driver) => /\(\$(?!tribuf)\w+\)$|module input/.test(driver));
    if (strong.length < 2) continue;
    throw new InputError({
      code: 'multiple-drivers',
      message: `net ${quote(net.replace(/^\\| /g, ''))} has more than one driver`,
      remedy: 'Assign it in one place only.',
      location: placeIn(drivers, sources) ?? { file },
    });
  }
}

export function warningsOf(log: string, sources: Sources, file: string): Diagnostic[] {
  const lines = new Set(log.match(/^(\S+:\d+\S*: )?Warning: .*/gm));
  return [...lines]
    .filter((line) => !NOISE.test(line))
    .map((line) => ({
      severity: 'warning',
      code: 'synthesis',
      message: phrase(line, sources),
      remedy: 'Check that the design means what Yosys made of it.',
      location: placeIn(line, sources) ?? { file },
    }));
}

/** From a `dump` of the wires that have an initial value. */
export function initialValueWarnings(dump: string, sources: Sources, file: string): Diagnostic[] {
  const wires = Array.from(dump.matchAll(/^ *wire .*?\\(\S+)$/gm), (wire) => wire[1].replace(/\[\d+\]$/, ''));
  const names = [...new Set(wires)].sort().map(quote);
  if (names.length === 0) return [];
  const more = names.length > REGISTERS_SHOWN ? ` and ${names.length - REGISTERS_SHOWN} more` : '';
  return [
    {
      severity: 'warning',
      code: 'initial-values',
      message: `the initial value of ${names.slice(0, REGISTERS_SHOWN).join(', ')}${more} is ignored`,
      remedy: 'A chip powers up in an unknown state. Use a reset where the value matters.',
      location: placeIn(dump, sources) ?? { file },
    },
  ];
}
