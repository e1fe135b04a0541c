const ITEMS_SHOWN = 8;
const STEPS_SHOWN = 12;

/** Rounds down, so that only complete coverage reads 100.00%. */
export function formatPercent(fraction: number): string {
  return `${(Math.floor(fraction * 1e4 + 1e-9) / 100).toFixed(2)}%`;
}

/** A number with commas between its thousands. */
export function grouped(count: number | string): string {
  // `toLocaleString` would load locale data, which takes longer than a small run.
  return String(count).replace(/\B(?=(\d{3})+(\.\d)?$)/g, ',');
}

/** A number with its noun, as in `1 pin` and `2,048 pins`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few items, and how many more there are. */
export function shortList(items: readonly string[]): string {
  return items.length > ITEMS_SHOWN
    ? `${items.slice(0, ITEMS_SHOWN).join(', ')} and ${items.length - ITEMS_SHOWN} more`
    : items.join(', ');
}

/** An area in the unit that `measureAreas` gives. */
export function formatArea(area: number, unit: 'library' | 'nand2'): string {
  return `${grouped(Math.round(area * 10) / 10)} ${unit === 'nand2' ? 'gate equivalents' : 'library units'}`;
}

/** The first few steps of a sequence. */
export function shortSequence(steps: readonly string[]): string {
  return [...steps.slice(0, STEPS_SHOWN), ...(steps.length > STEPS_SHOWN ? ['…'] : [])].join(', ');
}

/** The verdicts of some faults, as in `100.00% efficiency on 52 faults: 50 detected, 2 untestable`. */
export function describeEfficiency(counts: {
  total: number;
  detected: number;
  untestable: number;
  constrained?: number;
}): string {
  const { total, detected, untestable, constrained = 0 } = counts;
  const efficiency = formatPercent(total === 0 ? 1 : (detected + untestable + constrained) / total);
  const proved = Object.entries({ untestable, constrained }).map(([verdict, count]) =>
    count > 0 ? `, ${grouped(count)} ${verdict}` : '',
  );
  return `${efficiency} efficiency on ${counted(total, 'fault')}: ${grouped(detected)} detected${proved.join('')}`;
}
