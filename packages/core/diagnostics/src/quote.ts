const CHARACTERS_SHOWN = 60;

/** A piece of the user's file for a message: quoted, on one line, and cut short if it is long. */
export function quote(text: string): string {
  const shown = text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control))}"`;
}
