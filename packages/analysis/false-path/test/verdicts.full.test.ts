import { lowerDesign } from '@core/design';
import { describePath } from '@core/rtl';
import { expect, test } from 'vitest';
import { findFalsePaths, mapFalsePaths } from '../src/index.js';
import { example, randomDesign, recover } from './designs.js';
import { Oracle } from './oracle.js';

/** Checks every verdict and every timing exception, and counts the false paths that were found and that exist. */
async function check(rtl) {
  const analysis = await findFalsePaths(rtl);
  const oracle = new Oracle(rtl);
  const cases = analysis.verdicts.flatMap(({ path, falsities }) =>
    (rtl.modules[path.start.module].isState ? ['rise', 'fall'] : ['both']).map((edge) => ({
      path,
      edge,
      isFound: falsities.some((falsity) => [edge, 'both'].includes(falsity.edge)),
    })),
  );
  const truths = oracle.areTrue(cases);
  const spelled = (list) => list.map(({ path, edge = '' }) => `${describePath(rtl, path)} ${edge}`);
  expect(spelled(cases.filter(({ isFound }, index) => isFound && truths[index]))).toEqual([]);

  const { timing } = await mapFalsePaths(analysis, lowerDesign(rtl.design));
  const exceptions = Array.from(timing, ([{ path }, cycles]) => ({ path, cycles }));
  const early = oracle.areEarly(exceptions);
  expect(spelled(exceptions.filter((_, index) => early[index]))).toEqual([]);
  const existing = cases.filter((_, index) => !truths[index]);
  return {
    found: existing.filter(({ isFound }) => isFound).length,
    existing: existing.length,
    exceptions: timing.size,
  };
}

test.for(['gcd', 'lwf', 'paulin', 'tseng'])(
  'on %s no verdict is wrong, and nine in ten false paths are found',
  async (name) => {
    const { found, existing, exceptions } = await check(await recover(example(name, 2)));
    expect(found / existing).toBeGreaterThanOrEqual(0.9);
    expect(exceptions).toBeGreaterThan(0);
  },
);

test('no verdict is wrong on random designs', async () => {
  let found = 0;
  const seeds = process.env.TAUFORGE_CORPUS === 'all' ? 100 : 6;
  for (let seed = 1; seed <= seeds; seed++)
    found += (await check(await recover(randomDesign(seed), { stateRegisters: ['state'] }))).found;
  expect(found).toBeGreaterThan(10 * seeds);
});
