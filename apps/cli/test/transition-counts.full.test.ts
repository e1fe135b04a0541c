import { expect, test } from 'vitest';
import { data, expectedRows, sampled } from './expected.js';
import { workspace } from './tauforge.js';

const ROWS = sampled(expectedRows('transition.tsv'), 3, (row) => row.faults < 10_000);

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
