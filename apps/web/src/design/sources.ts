/** `other` is a file that only an option or an `include names. */
export const ROLES = ['design', 'library', 'patterns', 'other'] as const;

export interface Source {
  readonly name: string;
  readonly role: (typeof ROLES)[number];
  readonly content: Blob;
}

const EXTENSIONS: readonly (readonly [Source['role'], RegExp])[] = [
  ['library', /\.lib(erty)?$/],
  ['patterns', /\.(test|pat|stil|vcd|csv)$|^patterns.*\.txt$/],
  ['other', /\.(tsv|flt|faults|mtfi|sdc|rpt|vh|svh|hex|mem)$/],
];

/** A guess, which the user can change. */
export async function sourceOf(name: string, content: Blob): Promise<Source> {
  const plain = name.toLowerCase().replace(/\.gz$/, '');
  const named = EXTENSIONS.find(([, pattern]) => pattern.test(plain))?.[0];
  const head = await content.slice(0, 8192).text();
  return { name, content, role: named ?? (/^\s*library\s*\(/m.test(head) ? 'library' : 'design') };
}

/** A file of the same name is replaced. An earlier design is set aside, unless both are Verilog, which can span files. */
export function withSources(old: readonly Source[], added: readonly Source[]): Source[] {
  const isVerilog = ({ name }: Source): boolean => /\.(s?v|vg|gv|f)(\.gz)?$/i.test(name);
  const displaces = (source: Source, other: Source): boolean =>
    source.role === other.role &&
    (source.role === 'patterns' || (source.role === 'design' && !(isVerilog(source) && isVerilog(other))));
  const kept = old.filter((other) => !added.some(({ name }) => name === other.name));
  return [
    ...kept.map((other): Source =>
      added.some((each) => displaces(each, other)) ? { ...other, role: 'other' } : other,
    ),
    ...added,
  ];
}

export function namesOf(sources: readonly Source[], role: Source['role']): string[] {
  return sources.filter((source) => source.role === role).map(({ name }) => name);
}
