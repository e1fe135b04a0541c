import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { designOfNetlist } from '@core/design';
import { Random } from '@core/execution';
import { GateType, NetlistRewriter, type Netlist } from '@core/netlist';
import { writeBench, writeVerilog } from '@io/netlist';
import { circuitName, IBEX, loadCircuit } from '../corpus.js';
import { figure, floorGoal, goal, table, times } from '../format.js';
import type { Result } from '../measure.js';
import type { Suite } from '../suite.js';
import { largeDesign } from '../tools/large-design.js';
import { runTauforge } from '../tools/tauforge.js';

const [S38417, B17, LARGE, UNKNOWN] = ['iscas89/s38417.bench', 'itc99/b17.bench', '100k', '+x'];
const LEAST_GAINS: Readonly<Partial<Record<string, number>>> = { [S38417]: 2, [B17]: 5, [IBEX]: 4, [LARGE]: 10 };
/** In points of coverage, and in percent of area. */
const [MOST_LOSS, MOST_LOSS_WITH_UNKNOWNS, MOST_IBEX_AREA] = [0.2, 0.5, 2];
const [MOST_TIME, UNKNOWN_SHARE] = [3, 0.01];

/** Some flip-flops, chosen at random, capture the XOR of their data and an unknown value. */
function withUnknownCaptures(netlist: Netlist): Netlist {
  const builder = new NetlistRewriter(netlist);
  const count = Math.ceil(UNKNOWN_SHARE * netlist.flipFlops.length);
  for (const net of new Random(1).shuffle([...netlist.flipFlops]).slice(0, count)) {
    const data = builder.movePins(net, `${netlist.names[net]}_data`, GateType.Buffer);
    const unknown = builder.gate('unknown', GateType.Unknown, []);
    builder.drive(net, GateType.FlipFlop, [builder.gate('spoilt', GateType.Xor, [data, unknown])]);
  }
  builder.copy();
  builder.copyOutputs();
  return builder.finish().netlist;
}

/** Plain scan, and then compressed scan. */
async function runBoth(file: string, runs: number): Promise<Result[]> {
  const folder = mkdtempSync(join(tmpdir(), 'tauforge-bench-'));
  const write = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  try {
    let path = file;
    if (file === LARGE) path = write(`${LARGE}.v`, writeVerilog(designOfNetlist(largeDesign(1))));
    if (file.endsWith(UNKNOWN)) {
      const source = file.slice(0, -UNKNOWN.length);
      path = write(`${circuitName(source)}-x.bench`, writeBench(withUnknownCaptures(loadCircuit(source))));
    }
    const run = (option: string): Promise<Result> => runTauforge('dft scan', path, runs, { args: [option, '2'] });
    return [await run('--chains'), await run('--channels')];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const compression: Suite = {
  name: 'compression',
  summary: 'dft scan --channels 2 against --chains 2, also where 1% of the cells capture unknown values',
  runs: 1,
  files: () => [S38417, B17, IBEX, LARGE, S38417 + UNKNOWN, B17 + UNKNOWN],
  async run(files, runs) {
    const [rows, goals]: [string[][], string[]] = [[], []];
    for (const file of files) {
      const [name, pair] = [circuitName(file.replace(UNKNOWN, '')), await runBoth(file, runs)];
      const [cycles, coverage, area, seconds] = [
        ({ report }: Result) => report?.tests?.cycles,
        ({ report }: Result) => 100 * Number(report?.coverage?.test),
        ({ report }: Result) => 100 * Number(report?.overhead?.area),
        ({ cpu }: Result) => cpu,
      ].map((read) => pair.map((result) => Number(read(result))));
      const [gain, loss, added] = [cycles[0] / cycles[1], coverage[0] - coverage[1], area[1] - area[0]];
      const [least, time] = [LEAST_GAINS[file], seconds[1] / seconds[0]];
      const label = least === undefined ? `${name} with unknowns` : name;
      rows.push([
        label,
        ...cycles.map((each) => figure(each)),
        figure(gain, 1),
        ...coverage.map((each) => figure(each, 2)),
        figure(added, 1),
        ...seconds.map((each) => figure(each, 1)),
      ]);
      const most = least === undefined ? MOST_LOSS_WITH_UNKNOWNS : MOST_LOSS;
      goals.push(goal(`Points lost on ${label}`, figure(loss, 2), `${most}`, loss <= most));
      if (least === undefined) continue;
      goals.push(floorGoal(`Gain on ${label}`, times(gain), `${least}×`, gain >= least));
      goals.push(goal(`Time on ${label}`, times(time), `${MOST_TIME}×`, time <= MOST_TIME));
      if (file === IBEX)
        goals.push(goal('Area on Ibex', `${figure(added, 2)}%`, `${MOST_IBEX_AREA}%`, added < MOST_IBEX_AREA));
    }
    const titles = ['Cycles: plain', 'compressed', 'Gain', 'Coverage %: plain', 'compressed', 'Added area %'];
    return [table([['Design', ...titles, 'CPU s: plain', 'compressed'], ...rows]), goals.join('\n')];
  },
};
