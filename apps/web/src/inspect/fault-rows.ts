import { plainCell } from '@io/patterns';

/** A line of `faults.tsv`. */
export interface FaultRow {
  readonly index: number;
  readonly site: string;
  readonly fault: string;
  readonly status: string;
  readonly test?: number;
  readonly part: string;
  readonly reason: string;
  readonly pin: string;
}

/** An empty value lets every row through. */
export type FaultFilter = Readonly<Record<'search' | Facet, string>>;

type Facet = 'status' | 'fault' | 'part';

/** The faults of a run, for a table that shows a few of them at a time. */
export class FaultRows {
  readonly #rows: FaultRow[];
  #found: { readonly key: string; readonly rows: FaultRow[] } | undefined;

  constructor(text: string) {
    const [header = '', ...lines] = text.split('\n').filter(Boolean);
    const titles = header.split('\t');
    const columns = ['site', 'fault', 'status', 'test', 'part', 'reason', 'pin'].map((name) => titles.indexOf(name));
    this.#rows = lines.map((line, index) => {
      const cells = line.split('\t');
      const [site, fault, status, test, part, reason, pin] = columns.map((column) => cells[column] ?? '');
      const names = { site, pin: plainCell(pin) || site, reason: plainCell(reason) };
      return { index, fault, status, part, test: test ? Number(test) : undefined, ...names };
    });
  }

  /** The values of a column, each with its number of rows. */
  facet(column: Facet): [string, number][] {
    const counts = new Map<string, number>();
    for (const row of this.#rows) counts.set(row[column], (counts.get(row[column]) ?? 0) + 1);
    return [...counts].sort((a, b) => b[1] - a[1]);
  }

  find(filter: FaultFilter): readonly FaultRow[] {
    const key = JSON.stringify(filter);
    if (this.#found?.key === key) return this.#found.rows;
    const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean);
    const facets = (['status', 'fault', 'part'] as const).filter((column) => filter[column]);
    const rows = this.#rows.filter((row) => {
      if (facets.some((column) => row[column] !== filter[column])) return false;
      const text = words.length > 0 ? `${row.pin} ${row.site} ${row.fault} ${row.reason}`.toLowerCase() : '';
      return words.every((word) => text.includes(word));
    });
    this.#found = { key, rows };
    return rows;
  }
}
