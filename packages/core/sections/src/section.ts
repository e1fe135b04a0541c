/** One line of a summary. A label has at most 11 characters, and an empty one continues the line above. */
export type SummaryRow = readonly [label: string, text: string];

export interface TableColumn {
  readonly title: string;
  /** A name is set in a fixed width, and a number at the right. */
  readonly kind: 'name' | 'text' | 'number';
}

/** A piece of a section on the page. All of its strings are plain text. */
export type SectionBlock =
  | { readonly kind: 'facts'; readonly rows: readonly SummaryRow[] }
  | {
      readonly kind: 'table';
      /** With a title, the table is folded under it. */
      readonly title?: string;
      readonly columns: readonly TableColumn[];
      readonly rows: readonly (readonly (string | number | undefined)[])[];
    }
  | {
      /** Names, folded under their title. */
      readonly kind: 'list';
      readonly title: string;
      readonly items: readonly string[];
      /** How many more there are in `report.json`. */
      readonly more?: number;
      /** It is then marked, and starts unfolded. */
      readonly isProblem?: boolean;
    }
  | {
      /** Fractions over a count, which `axis` names. */
      readonly kind: 'curve';
      readonly title: string;
      readonly axis: string;
      readonly caption: string;
      readonly marks: readonly { readonly at: readonly [count: number, fraction: number]; readonly label: string }[];
    };

/** What a method says of its work. The report lays it out, and knows nothing of the method. */
export interface ReportSection {
  readonly title: string;
  /** Its lines in the summary. `report.json` keeps them. */
  readonly summary: readonly SummaryRow[];
  /** Its content on the page. Default: the summary's lines. With none, the page leaves it out. */
  readonly blocks?: readonly SectionBlock[];
  /** Its lines describe the design, and so come before those of the tests. */
  readonly leads?: boolean;
  /** For a method that is complete on the user's logic alone: the efficiency there, which then heads the page. */
  readonly logicEfficiency?: number;
}

/** A table with a row for each item. */
export function tableBlock<Item>(
  items: readonly Item[],
  columns: readonly (TableColumn & { readonly cell: (item: Item) => string | number | undefined })[],
  title?: string,
): SectionBlock {
  return {
    kind: 'table',
    title,
    columns: columns.map(({ cell, ...column }) => column),
    rows: items.map((item) => columns.map(({ cell }) => cell(item))),
  };
}
