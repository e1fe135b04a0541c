import { InputError } from '@core/diagnostics';
import { PathList, type PathFault } from '@core/faults';
import { depthOf, lineCount, lineNet, type Line, type Netlist } from '@core/netlist';
import type { PathWalker, WalkRules } from './walk.js';

/** All path faults, so many of the longest testable ones, the longest testable through each line, or the given ones. */
export type PathChoice = 'all' | number | 'each-line' | readonly PathFault[];

export interface Selection {
  readonly list: PathList;
  /** Every longer fault is listed or has no test. */
  readonly decidedAbove: number;
}

const MOST_FAULTS = 20_000_000n;
const MOST_LISTED = 3_000_000;
/** The gates of all the listed paths together, taking each for as deep as the circuit. */
const MOST_GATES = 500_000_000;
/** The lengths are searched in bands of this share of the longest. */
const BAND = 1 / 50;
/** Less than any difference between lengths that is not a rounding error. */
const EPSILON = 1e-9;
const STEPS_FOR_A_LINE = 20_000;

function tooMany(message: string): InputError {
  return new InputError({
    code: 'too-many-paths',
    message,
    remedy: 'Select the longest with --paths N, or one for each line with --paths each-line.',
  });
}

/** Refuses at once what could not be listed. */
export function checkChoice(choice: PathChoice, total: bigint, netlist: Netlist): void {
  const count = total.toLocaleString('en-US');
  if (choice === 'all' && total > MOST_FAULTS) throw tooMany(`there are ${count} path faults, too many to list`);
  const depth = Math.max(1, depthOf(netlist));
  const most = Math.min(MOST_LISTED, Math.floor(MOST_GATES / depth));
  if (typeof choice === 'number' && choice > most && total > most)
    throw tooMany(`at most ${most.toLocaleString('en-US')} of the ${count} path faults can be listed`);
}

export async function selectAll(walker: PathWalker, decides: boolean): Promise<Selection> {
  const list = new PathList();
  const onPath = (fault: PathFault): void => {
    list.add(fault);
    if (list.count > MOST_LISTED)
      throw tooMany(`more than ${MOST_LISTED.toLocaleString('en-US')} path faults are testable`);
  };
  const finished = await walker.walk({ floor: -Infinity, decides, onPath });
  return { list, decidedAbove: finished ? -Infinity : walker.conditions.graph.longest };
}

/** Walks ever shorter bands of lengths, from `longest` down, until so many faults are found. */
async function findLongest(
  walker: PathWalker,
  count: number,
  longest: number,
  { through, mostSteps = Infinity }: Pick<WalkRules, 'through'> & { mostSteps?: number } = {},
): Promise<{ faults: PathFault[]; decidedAbove: number }> {
  const { delays } = walker.conditions.graph;
  const band = delays.every(Number.isInteger) ? Math.max(1, Math.floor(BAND * longest)) : BAND * longest || 1;
  const found: { fault: PathFault; length: number }[] = [];
  const keepLongest = (): unknown => (found.sort((a, b) => b.length - a.length).length = Math.min(count, found.length));
  const end = walker.steps + mostSteps;
  let ceiling = longest + EPSILON;
  for (let floor = longest - EPSILON; found.length < count && ceiling >= 0; floor -= band) {
    const rules: WalkRules = {
      floor,
      through,
      decides: true,
      accepts: (length) => length < ceiling,
      onPath(fault, length) {
        found.push({ fault: { ...fault, branches: Int32Array.from(fault.branches) }, length });
        if (found.length !== count && found.length < 1.1 * count) return;
        keepLongest();
        rules.floor = found[count - 1].length + EPSILON;
      },
    };
    const finished = await walker.walk(rules, end - walker.steps);
    keepLongest();
    if (!finished) return { faults: found.map(({ fault }) => fault), decidedAbove: Math.min(longest, ceiling) };
    ceiling = floor;
    // A band without a path would cost a walk over all the longer ones.
    while (floor - band > walker.longestLeft && floor >= band) floor -= band;
  }
  return { faults: found.map(({ fault }) => fault), decidedAbove: found.at(count - 1)?.length ?? -Infinity };
}

/** The longest way from each branch to an end that passes one line: behind it, any way counts. */
function waysThrough(
  { conditions: { graph } }: PathWalker,
  line: Line,
): { through: (branch: Line) => number; longest: number } {
  const { netlist, delays } = graph;
  const own = lineNet(netlist, line);
  const leading = new Set([own]);
  for (const net of leading) if (netlist.levels[net] > 0) for (const input of netlist.faninOf(net)) leading.add(input);
  const remaining = new Map<number, number>();
  const through = (branch: Line): number => {
    if (branch === line || !leading.has(lineNet(netlist, branch))) return graph.through(branch);
    return delays[branch] + (remaining.get(graph.gateOf(branch)) ?? -Infinity);
  };
  for (const net of Int32Array.from(leading).sort().reverse()) remaining.set(net, graph.longestBy(net, through));
  const longest = graph.sources.reduce(
    (most, source) => Math.max(most, delays[source] + (remaining.get(source) ?? -Infinity)),
    -Infinity,
  );
  return {
    through: (branch) =>
      netlist.levels[lineNet(netlist, branch)] === 0 && !leading.has(lineNet(netlist, branch))
        ? -Infinity
        : through(branch),
    longest,
  };
}

/** A line whose search takes too many steps gets no path of its own. */
async function selectThroughEachLine(walker: PathWalker, proceed: () => Promise<boolean>): Promise<Selection> {
  const { graph } = walker.conditions;
  const list = new PathList();
  const covered = new Float64Array(lineCount(graph.netlist)).fill(-Infinity);
  // A net's only branch has the paths of the branches into its gate.
  const lines = graph.branches.flatMap((branches, net) =>
    branches.length > 1 || graph.netlist.faninOf(net).length > 1 || graph.netlist.levels[net] === 0 ? branches : [],
  );
  const inputs = graph.branches
    .flat()
    .filter((branch) => graph.gateOf(branch) >= 0 && graph.netlist.faninOf(graph.gateOf(branch)).length > 1);
  for (const line of new Set([...lines, ...inputs])) {
    if (!(await proceed())) break;
    const { through, longest } = waysThrough(walker, line);
    if (longest <= covered[line] + EPSILON) continue;
    const fault = (await findLongest(walker, 1, longest, { through, mostSteps: STEPS_FOR_A_LINE })).faults.at(0);
    if (!fault || graph.lengthOf(fault) <= covered[line] + EPSILON) continue;
    list.add(fault);
    for (const branch of fault.branches) covered[branch] = Math.max(covered[branch], graph.lengthOf(fault));
  }
  return { list, decidedAbove: graph.longest };
}

export async function selectPaths(
  walker: PathWalker,
  choice: Exclude<PathChoice, 'all'>,
  proceed: () => Promise<boolean>,
): Promise<Selection> {
  const { graph } = walker.conditions;
  if (choice === 'each-line') return selectThroughEachLine(walker, proceed);
  if (typeof choice !== 'number')
    return { list: PathList.of(choice.filter((fault) => !graph.falsePaths?.has(fault))), decidedAbove: graph.longest };
  const { faults, decidedAbove } = await findLongest(walker, choice, graph.longest);
  return { list: PathList.of(faults), decidedAbove };
}
