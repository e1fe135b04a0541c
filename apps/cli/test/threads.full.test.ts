import { expect, test } from 'vitest';
import { data } from './expected.js';
import { workspace } from './tauforge.js';

test.for(['atpg', 'fsim --random 200000', 'fsim --random 1000 --scan none'])(
  '%s gives the same files on any number of threads',
  async (words, context) => {
    const { tauforge, contents, referee } = workspace(context);
    for (const threads of ['1', '3']) {
      const { status, stderr } = await tauforge([
        ...words.split(' '),
        data('iscas89/s15850.bench'),
        '--threads',
        threads,
        '--out',
        threads,
      ]);
      expect(status, stderr).toBe(0);
    }
    expect(contents('3')).toEqual(contents('1'));
    expect((await referee('3', '--seconds', '0.5')).status).toBe(0);
  },
);
