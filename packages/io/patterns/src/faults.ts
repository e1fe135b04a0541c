import {
  describeReason,
  FaultPart,
  FaultStatus,
  faultLine,
  type FaultList,
  type GradedFaults,
  type GradedPaths,
} from '@core/faults';
import { bridgeName, faultKind, pathNames } from '@core/faults/internal';
import { lineName, type Netlist } from '@core/netlist';
import { unescapeName } from '@core/netlist/internal';

const ROWS_PER_BLOCK = 512;

const HEADER = 'site\tfault\tstatus\ttest\tpart\treason\tpin';

const STATUSES: Readonly<Record<FaultStatus, string>> = {
  [FaultStatus.Undetected]: 'undetected',
  [FaultStatus.Detected]: 'detected',
  [FaultStatus.Untestable]: 'untestable',
  [FaultStatus.Constrained]: 'constrained',
  [FaultStatus.Aborted]: 'aborted',
  [FaultStatus.Implied]: 'implied',
};

const PARTS: Readonly<Record<FaultPart, string>> = {
  [FaultPart.Logic]: 'logic',
  [FaultPart.Reset]: 'reset',
  [FaultPart.Clock]: 'clock',
  [FaultPart.Dft]: 'dft',
};

const FORMULA = /^\s*[=+@"-]/;

/** A name as one cell of text: it cannot end the cell, and a spreadsheet does not take it for a formula. */
export function textCell(name: string): string {
  const cell = name.replace(/[\t\r\n]/g, (character) => encodeURIComponent(character));
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

/** A cell without the `'` that `textCell` puts before a formula. */
export function plainCell(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** The text of `faults.tsv`: every fault and its verdict. `graded` and `list` hold the same faults in the same order. */
export function writeFaults(netlist: Netlist, graded: GradedFaults, { parts, pins }: FaultList): string {
  const { faults, status, test } = graded;
  const blocks: string[] = [];
  const rows = [HEADER];
  let [line, site, pin] = [-1, '', ''];
  for (let index = 0; index < faults.length; index++) {
    // Joining early lets the pieces of each row die young; keeping them costs more than making them.
    if (rows.length === ROWS_PER_BLOCK) blocks.push(rows.splice(0).join('\n'));
    const bridge = graded.bridges?.[index];
    if (bridge) {
      site = bridgeName(netlist, bridge);
      pin = textCell(unescapeName(site));
    } else if (faultLine(faults[index]) !== line) {
      line = faultLine(faults[index]);
      site = lineName(netlist, line);
      if (!pins) pin = textCell(unescapeName(site));
    }
    if (pins) pin = textCell(pins[index]);
    const verdict = `${STATUSES[status[index] as FaultStatus]}\t${test[index] < 0 ? '' : test[index]}`;
    const reason = describeReason(graded, index);
    const notes = `${PARTS[parts[index] as FaultPart]}\t${reason && textCell(reason)}`;
    rows.push(`${site}\t${bridge?.kind ?? faultKind(faults[index], graded.model)}\t${verdict}\t${notes}\t${pin}`);
  }
  return [...blocks, ...rows, ''].join('\n');
}

/** The lines of `faults.tsv` for paths, which can be too many for one string. */
export function* writePathFaults(
  netlist: Netlist,
  graded: GradedFaults,
  { list, robust, lengths }: GradedPaths,
  { parts, pinOfLine }: FaultList,
): Generator<string> {
  const { faults, status, test } = graded;
  const names = pathNames(netlist, pinOfLine);
  yield `${HEADER}\tlength\n`;
  for (let index = 0; index < list.count; index++) {
    const path = list.at(index);
    const site = names.site(path);
    const detected = robust[index] === 1 ? 'robust' : 'non-robust';
    const cells = [
      site,
      faultKind(faults[index], 'path-delay'),
      status[index] === FaultStatus.Detected ? detected : STATUSES[status[index] as FaultStatus],
      test[index] < 0 ? '' : test[index],
      PARTS[parts[index] as FaultPart],
      textCell(describeReason(graded, index)),
      textCell(pinOfLine ? names.pins(path) : unescapeName(site)),
      Number(lengths[index].toPrecision(6)),
    ];
    yield `${cells.join('\t')}\n`;
  }
}
