import { expect, test } from 'vitest';
import { data, expectedRows } from './expected.js';
import { workspace } from './tauforge.js';

// The benchmark checks the counts of the larger circuits.
const ROWS = expectedRows('transition.tsv').filter((row, index) => Number(row.faults) < 12_000 && index % 2 === 0);

test.for(ROWS)('$file has the known untestable transition faults', async (row, context) => {
  const folder = workspace(context);
  for (const launch of ['broadside', 'enhanced']) {
    await folder.tauforge(['atpg', data(row.file), '--fault', 'transition', '--launch', launch, '--out', 'run']);
    const untestable = Number(row[`untestable_${launch}`]);
    expect(folder.report('run').faults).toMatchObject({ untestable, detected: row.faults - untestable });
    const referee = await folder.referee('run', '--launch', launch, '--seconds', '0.2');
    expect(referee.status, referee.stderr).toBe(0);
  }
});
