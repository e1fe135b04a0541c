export function binary(value: number, width: number): string {
  return value.toString(2).padStart(width, '0');
}

/** The fewest state bits that give so many states a code each. */
export function bitsFor(states: number): number {
  return (states - 1).toString(2).length;
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
