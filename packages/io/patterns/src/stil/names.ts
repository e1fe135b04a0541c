/** A name as it stands between STIL's double quotes. STIL has no escapes, so what would end it is written `%XX`. */
export function stilName(name: string): string {
  return name.replace(/["'%\p{Cc}]/gu, (character) => (character === "'" ? '%27' : encodeURIComponent(character)));
}

/** Annotations that mark where our tests begin, in the rare places where the scan loads do not tell. */
export const NEW_TEST = 'starts from an unknown state';
export const SAME_TEST = 'continues the test';
