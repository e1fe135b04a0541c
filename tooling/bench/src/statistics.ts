export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(sum(values.map(Math.log)) / values.length);
}

/** Nothing if either figure is unknown, or the second too small to have been measured. */
export function ratio(ours: number | undefined, theirs: number | undefined): number | undefined {
  return ours !== undefined && theirs ? ours / theirs : undefined;
}
