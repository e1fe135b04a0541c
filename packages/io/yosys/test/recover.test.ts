import { readFileSync } from 'node:fs';
import { describePath, RtlGraph } from '@core/rtl';
import { isDataPath } from '@core/rtl/internal';
import { createLibrary } from '@io/netlist';
import { describe, expect, it } from 'vitest';
import { recoverRtl } from '../src/index.js';
import { matches, TIMER } from './designs.js';

const library = createLibrary([]);
const recover = async (text, options = {}) => (await recoverRtl([{ file: 'a.v', text }], { library, ...options })).rtl;
const GCD = readFileSync(new URL('../../../../examples/gcd.v', import.meta.url), 'utf8');
const namesOf = ({ modules }, keep) =>
  modules
    .filter(keep)
    .map(({ name }) => name)
    .sort();

describe('recoverRtl', { timeout: 60_000 }, () => {
  it('finds the modules and the paths between them, in the names of the source', async () => {
    const rtl = await recover(GCD, { parameters: new Map([['WIDTH', '3']]) });
    expect(namesOf(rtl, ({ isState }) => isState)).toEqual(['state']);
    expect(namesOf(rtl, ({ holds }) => holds)).toEqual(['result', 'x', 'y']);
    expect(namesOf(rtl, ({ kind }) => kind === 'multiplexer')).toEqual(['larger', 'next_x', 'next_y', 'smaller']);
    expect(namesOf(rtl, ({ kind }) => kind === 'operator')).toEqual(['difference', 'equal', 'less']);
    const graph = new RtlGraph(rtl);
    const start = graph.starts.find(({ module }) => rtl.modules[module].name === 'x');
    expect(rtl.modules[start.module].outputs[0].nets).toHaveLength(3);
    const paths = [...graph.paths(start)];
    expect(graph.countPaths(start)).toBe(paths.length);
    expect(
      paths
        .filter((path) => isDataPath(rtl, path))
        .map((path) => describePath(rtl, path))
        .sort(),
    ).toEqual([
      'x → larger.0 → difference.A → next_x.0 → x',
      'x → larger.0 → difference.A → next_y.0 → y',
      'x → result',
      'x → smaller.1 → difference.B → next_x.0 → x',
      'x → smaller.1 → difference.B → next_y.0 → y',
    ]);
    for (const { inputs } of rtl.modules.filter(({ instances }) => instances.length > 0))
      for (const { nets, pins } of inputs)
        expect(pins.map((each) => rtl.design.instances[each[0][0]].inputs[each[0][1]])).toEqual(nets);
  });

  it('keeps the behaviour of hierarchy, memories, both edges and an asynchronous reset', async () => {
    const rtl = await recover(TIMER);
    expect(namesOf(rtl, ({ kind }) => kind === 'register')).toEqual(['count/q', 'late', 'memory[0]', 'memory[1]']);
    expect(await matches(rtl.design, TIMER)).toBe(true);
  });

  it('takes the state register by name, and lists the registers for a wrong one', async () => {
    expect(namesOf(await recover(TIMER, { stateRegisters: ['count.q'] }), ({ isState }) => isState)).toEqual([
      'count/q',
    ]);
    await expect(recover(TIMER, { stateRegisters: ['load'] })).rejects.toMatchObject({
      diagnostic: { code: 'unknown-signal', remedy: expect.stringContaining('count/q, late') },
    });
  });

  it('lets no parameter value become Verilog of its own', async () => {
    const parameters = new Map([['WIDTH', '1)) other(); //']]);
    await expect(recover(GCD, { parameters })).rejects.toMatchObject({ diagnostic: { code: 'usage' } });
  });
});
