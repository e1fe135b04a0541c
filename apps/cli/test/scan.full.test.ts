import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { runYosys } from '@io/yosys';
import { expect, test } from 'vitest';
import { compare, elaborate } from './equivalence.js';
import { data } from './expected.js';
import { simulate } from './icarus.js';
import { workspace } from './tauforge.js';

async function faultsOf(folder, words, out = 'run') {
  const { status, stderr } = await folder.tauforge([...words, '--out', out]);
  expect(status, stderr).toBe(0);
  const rows = folder.read(`${out}/faults.tsv`).trimEnd().split('\n').slice(1);
  return rows.map((row) => row.split('\t')).map(([site, fault, verdict, , , , pin]) => ({ site, fault, verdict, pin }));
}

const isDetected = ({ verdict }) => verdict === 'detected' || verdict === 'implied';

test("on b15 we detect whatever TetraMAX's patterns do, with fewer", async (context) => {
  const folder = workspace(context);
  const design = data('verilog/saed/b15_2ig.v');
  const ours = await faultsOf(folder, ['atpg', design]);
  const theirs = await faultsOf(folder, ['fsim', design, data('patterns/tetramax/b15_2ig.sa_nf.stil')], 'theirs');
  expect(theirs.filter((fault, index) => isDetected(fault) && !isDetected(ours[index]))).toEqual([]);
  expect(folder.report('run').faults).toMatchObject({ total: 64062, aborted: 0 });
  expect(folder.report('run').tests.count).toBeLessThan(678);
  expect((await folder.referee('run', '--subset', '--seconds', '1')).status).toBe(0);
});

test.for([
  ['primitive/s1423.v'],
  ['osu018/map9v3.v', 'osu018_stdcells.lib'],
  ['sky130/gcd_sky130hd.v', 'sky130hd_tt.lib.gz'],
])('with scan off, %s is proved equivalent to its source', async ([design, liberty], context) => {
  const folder = workspace(context);
  const library = liberty ? ['--library', data(`liberty/${liberty}`)] : [];
  await faultsOf(folder, ['dft', 'scan', data(`verilog/${design}`), ...library]);
  const bytes = liberty ? readFileSync(data(`liberty/${liberty}`)) : Buffer.alloc(0);
  folder.write('cells.lib', liberty?.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  const tieOff = [
    'read_verilog design.v',
    'proc',
    'hierarchy -auto-top',
    'delete -port w:scan_enable w:scan_in w:scan_out',
    'setundef -undriven -zero w:scan_enable w:scan_in',
  ];
  const { files } = await runYosys([...tieOff, 'write_verilog -noattr off.v'].join('\n'), {
    'design.v': folder.read('run/design.v'),
  });
  folder.write('off.v', files['off.v']);
  folder.write('source.v', readFileSync(data(`verilog/${design}`)));
  await elaborate(folder, liberty ? ['read_liberty -ignore_miss_func cells.lib'] : [], {
    'source.v': ['edges'],
    'off.v': ['edges'],
  });
  expect(await compare(folder, [['source.v.edges.blif', 'off.v.edges.blif']])).toEqual([
    expect.stringContaining('Networks are equivalent'),
  ]);
});

const AWKWARD = `module awkward(input c1, input c2, input rn, input sn, input a, input b, output y, output z, output w);
  INV_X1 i1(.A(c1), .ZN(c1n));
  CLKGATE_X1 gate(.CK(c1), .E(q4), .GCK(gated));
  XOR2_X1 x1(.A(a), .B(q5), .Z(d1));
  DFFR_X1 f1(.CK(c1), .RN(rn), .D(d1), .Q(q1));
  NAND2_X1 n2(.A1(q1), .A2(b), .ZN(d2));
  DFF_X1 f2(.CK(c1n), .D(d2), .Q(q2));
  MUX2_X1 m3(.S(q2), .A(q1), .B(a), .Z(d3));
  DFFS_X1 f3(.CK(c2), .SN(sn), .D(d3), .QN(q3));
  NOR2_X1 n4(.A1(q3), .A2(q2), .ZN(d4));
  DFFRS_X1 f4(.CK(c1), .RN(rn), .SN(sn), .D(d4), .Q(q4));
  XNOR2_X1 x5(.A(q5), .B(q3), .ZN(d5));
  DFF_X1 f5(.CK(gated), .D(d5), .Q(q5));
  TBUF_X1 t1(.A(q1), .EN(q2), .Z(bus));
  TBUF_X1 t2(.A(q3), .EN(a), .Z(bus));
  AND2_X1 o1(.A1(bus), .A2(b), .ZN(y));
  DLH_X1 latch(.G(a), .D(q4), .Q(kept));
  OR2_X1 o2(.A1(kept), .A2(q5), .ZN(z));
  AND2_X1 o3(.A1(c2), .A2(q4), .ZN(w));
endmodule`;

test('with two clocks, both edges, gates, latches and buses, every claim holds in event-driven simulation', async (context) => {
  const folder = workspace(context);
  folder.write('awkward.v', AWKWARD);
  const faults = await faultsOf(folder, ['dft', 'scan', 'awkward.v']);
  expect(folder.report('run').details.chains.map(({ length }) => length)).toEqual([4, 1]);
  expect((await folder.referee('run', '--subset')).status).toBe(0);
  const cells = folder.read('run/cells.v');
  expect((await simulate(folder, cells)).at(-1)).toMatch(/^PASS/);
  const onNets = faults.filter((fault) => isDetected(fault) && /^\w+$/.test(fault.site));
  expect(onNets.length).toBeGreaterThan(40);
  for (const fault of new Map(onNets.map((each) => [each.site + each.fault, each])).values()) {
    expect((await simulate(folder, cells, fault)).at(-1), `${fault.pin} ${fault.fault}`).toMatch(/^FAIL/);
  }
});
