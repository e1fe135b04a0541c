/** A spreadsheet would take a cell that begins with one of the last three for a formula, or for quoted text. */
const RESERVED = /[\s%,()=#@>~]|^[+"-]/g;

function escapeCharacter(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x80 ? `%${code.toString(16).toUpperCase().padStart(2, '0')}` : encodeURIComponent(character);
}

/** Writes white space and `% , ( ) = # @ > ~` as `%XX`, so that a name is one word in every file of a run. */
export function escapeName(name: string): string {
  return name.search(RESERVED) < 0 ? name : name.replace(RESERVED, escapeCharacter);
}

/** The reverse of `escapeName`. A `%` that it would not have written stays as it is. */
export function unescapeName(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/%[0-7][0-9A-F]|%C2%A0|%E[123F](?:%[89AB][0-9A-F]){2}/g, (escape) => {
    const character = decodeURIComponent(escape);
    return escapeName(character) === escape ? character : escape;
  });
}
