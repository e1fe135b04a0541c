// The plain fault lists of TetraMAX (`sa0 DS u1/A`) and Tessent (`0 DS /u1/A`): a type, a class and a pin.
import type { Row } from '../table.js';
import type { ToolFault } from './entry.js';

/** `--` and `EQ` are the classes of a fault that is equivalent to the one above. Tessent may add a subclass. */
const LINE = /^([\s"]*(sa[01]|st[rf]|[01])[\s,;"]+(?:--|[a-z]{2}(?:\.[\w.]+)?)[\s,;"]+)(?=[^\s,;"])([^\t,;"]*)/i;
const HEADING = /^[\s"]*(?:\/\/|type[\s,;"]+code\b|---[-\s,;"]*$)/i;

/** A comment, or a line of the heading that Tessent puts above its list. */
export function isToolHeading({ text }: Row): boolean {
  return HEADING.test(text);
}

export function readToolLine({ text, location }: Row): ToolFault | undefined {
  const [, before, type, rest] = LINE.exec(text) ?? [];
  if (!before) return undefined;
  // The space that ends an escaped name may stand within the path. Notes, such as the cell's name, may follow it.
  const path = rest.replace(/(\\\S+) (?=[/.[])/g, '$1').split(/\s/, 1)[0];
  return {
    site: { text: path, location: { ...location, column: before.length + 1 } },
    value: Number(/[1f]$/i.test(type)),
    model: type.length === 1 ? undefined : /^sa/i.test(type) ? 'stuck-at' : 'transition',
  };
}
