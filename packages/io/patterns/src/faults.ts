import {
  describeReason,
  faultNames,
  FaultPart,
  FaultStatus,
  type FaultList,
  type FaultNames,
  type GradedFaults,
} from '@core/faults';
import type { Netlist } from '@core/netlist';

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

const SENSITIZED = ['non-robust', 'robust'];
const FORMULA = /^\s*[=+@"-]/;

/** A name as one cell of text: it cannot end the cell, and a spreadsheet does not take it for a formula. */
export function textCell(name: string): string {
  const cell = name.replace(/[\t\r\n]/g, (character) => encodeURIComponent(character));
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

/** A cell of `faults.tsv` without the `'` that keeps a spreadsheet from taking a name for a formula. */
export function plainCell(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** The text of `faults.tsv`: every fault and its verdict. `graded` and `list` hold the same faults in the same order. */
export function writeFaults(
  netlist: Netlist,
  graded: GradedFaults,
  list: FaultList,
  names: FaultNames = faultNames(netlist, graded, list),
): string {
  return [...writeFaultBlocks(graded, list, names)].join('');
}

/** The same piece by piece, because paths can be too many for one string. They also have a length. */
export function* writeFaultBlocks(graded: GradedFaults, { parts }: FaultList, names: FaultNames): Generator<string> {
  const { status, test, paths } = graded;
  const rows = [paths ? `${HEADER}\tlength` : HEADER];
  for (let index = 0; index < status.length; index++) {
    // Joining early lets the pieces of each row die young; keeping them costs more than making them.
    if (rows.length === ROWS_PER_BLOCK) yield `${rows.splice(0).join('\n')}\n`;
    const sensitized = paths && status[index] === FaultStatus.Detected && SENSITIZED[paths.robust[index]];
    const verdict = `${sensitized || STATUSES[status[index] as FaultStatus]}\t${test[index] < 0 ? '' : test[index]}`;
    const reason = describeReason(graded, index);
    const notes = `${PARTS[parts[index] as FaultPart]}\t${reason && textCell(reason)}`;
    const length = paths ? `\t${Number(paths.lengths[index].toPrecision(6))}` : '';
    rows.push(
      `${names.site(index)}\t${names.kind(index)}\t${verdict}\t${notes}\t${textCell(names.pin(index))}${length}`,
    );
  }
  yield `${rows.join('\n')}\n`;
}
