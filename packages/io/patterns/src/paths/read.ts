import type { Circuit } from '@core/design';
import { InputError, quote, type SourceLocation } from '@core/diagnostics';
import type { PathFault } from '@core/faults';
import { GateType, isSource, outputLine, pinLine, unescapeName, type Line, type Netlist } from '@core/netlist';
import { cellOf, quoteRow, rowsOf } from '../table.js';
import { emptyFile, errorAt, type Word } from '../words.js';
import { PinPaths } from './pin-paths.js';
import { isTimingReport, parseTimingReport } from './timing-report.js';

/** One path of a file, and the faults that it stands for. */
export interface ListedPath {
  readonly location: SourceLocation;
  readonly faults: readonly PathFault[];
}

const REMEDY = 'Use a path from the site column of faults.tsv, such as "a->g1->g2->ff rise".';

function stepInto(netlist: Netlist, net: number, step: string): Line | undefined {
  if (step === '(output)')
    return netlist.outputIndex[net] < 0 ? undefined : outputLine(netlist, netlist.outputIndex[net]);
  const [, name = step, nth = '1'] = /^(.*)@(\d+)$/.exec(step) ?? [];
  const gate = netlist.find(unescapeName(name));
  if (gate === undefined) return undefined;
  for (let pin = netlist.faninStart[gate], seen = 0; pin < netlist.faninStart[gate + 1]; pin++)
    if (netlist.fanin[pin] === net && ++seen === Number(nth)) return pinLine(netlist, pin);
  return undefined;
}

function parseSite(netlist: Netlist, site: Word): Omit<PathFault, 'from'> {
  const { types, pinGate, size, fanin } = netlist;
  const steps = site.text.split('->');
  const fail = (step: number, problem: string): never => {
    const column = site.location.column + steps.slice(0, step).reduce((sum, { length }) => sum + length + 2, 0);
    throw errorAt(
      { ...site, location: { ...site.location, column } },
      'unknown-fault',
      `${quote(steps[step])} ${problem}`,
      REMEDY,
    );
  };
  const source = netlist.find(unescapeName(steps[0])) ?? -1;
  if (types[source] !== GateType.Input && types[source] !== GateType.FlipFlop)
    fail(0, `is not an input or a flip-flop of ${netlist.name}`);
  const branches = new Int32Array(steps.length - 1);
  for (let step = 1, net = source; step < steps.length; step++) {
    const branch = stepInto(netlist, net, steps[step]) ?? fail(step, `does not read ${quote(steps[step - 1])}`);
    branches[step - 1] = branch;
    net = pinGate[branch - size];
    const ends = branch - size >= fanin.length || isSource(types[net]);
    if (ends !== (step === steps.length - 1))
      fail(step, ends ? 'ends the path, but more follows' : 'is not a flip-flop or "(output)", so no path ends there');
  }
  return { source, branches };
}

function* readSites(text: string, file: string, netlist: Netlist): Generator<ListedPath> {
  for (const found of rowsOf(text, file, (titles) => titles.includes('site') && titles.includes('fault'))) {
    const row = { ...found, titles: found.titles ?? ['site', 'fault'] };
    const [site, edge] = [cellOf(row, 'site'), cellOf(row, 'fault').text.toLowerCase()];
    if (!site.text.includes('->') || (edge !== 'rise' && edge !== 'fall'))
      throw errorAt(
        site,
        'syntax',
        `expected a path and its edge, found ${quoteRow(row)}`,
        'Give lines such as "a->g1->ff rise", a faults.tsv of paths, or the output of "report_checks -format full".',
      );
    yield {
      location: site.location,
      faults: [{ ...parseSite(netlist, site), from: edge === 'rise' ? 0 : 1 }],
    };
  }
}

function readReport(text: string, file: string, circuit: Circuit): ListedPath[] {
  if (!circuit.pinOfLine) {
    const message = `a timing report names the pins of library cells, and ${circuit.design.name} has none`;
    throw new InputError({
      code: 'wrong-format',
      message,
      remedy: 'Give the netlist that was timed as the design.',
      location: { file },
    });
  }
  const paths = new PinPaths(circuit);
  return Array.from(parseTimingReport(text, file), (path) => ({
    location: path.start.location,
    faults: paths.faultsOf(path),
  }));
}

/** Reads an OpenSTA `report_checks` report, a `faults.tsv` of paths, or lines of `path edge`. Throws a located `InputError`. */
export function readPaths(text: string, file: string, circuit: Circuit): ListedPath[] {
  const paths = isTimingReport(text) ? readReport(text, file, circuit) : [...readSites(text, file, circuit.netlist)];
  if (paths.length > 0) return paths;
  throw emptyFile(file, 'the file lists no paths', 'List at least one.');
}
