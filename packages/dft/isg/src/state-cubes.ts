/** Whether some state lies in both cubes. */
export function compatible(a: string, b: string): boolean {
  for (let bit = 0; bit < a.length; bit++) if (a[bit] !== b[bit] && a[bit] !== 'X' && b[bit] !== 'X') return false;
  return true;
}

/** The first cube, with the values of the second in place of its `X`. */
export function fillFrom(cube: string, other: string): string {
  return cube.replace(/X/g, (_, bit: number) => other[bit]);
}

export function countX(cube: string): number {
  let count = 0;
  for (const value of cube) if (value === 'X') count++;
  return count;
}

/**
 * Merges each cube in turn into the compatible row with the fewest `X`, or else starts a new row. No two of the rows
 * are compatible, so they stay distinct however they are completed.
 */
export function mergeCubes(cubes: Iterable<string>): string[] {
  const rows: string[] = [];
  for (const cube of cubes) {
    let best = -1;
    rows.forEach((row, index) => {
      if (compatible(row, cube) && (best < 0 || countX(row) < countX(rows[best]))) best = index;
    });
    if (best < 0) rows.push(cube);
    else rows[best] = fillFrom(rows[best], cube);
  }
  return rows;
}

/** The first of the rows that lies wholly within the cube. */
export function rowWithin(rows: readonly string[], cube: string): string {
  const found = rows.find((row) => compatible(row, cube) && fillFrom(row, cube) === row);
  if (found === undefined) throw new RangeError(`no row lies within ${cube}`);
  return found;
}
