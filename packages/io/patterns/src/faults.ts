import { FaultReason, FaultStatus, faultLine, stuckValue, type GradedFaults } from '@core/faults';
import { lineName, unescapeName, type Netlist } from '@core/netlist';

const ROWS_PER_BLOCK = 512;

const STATUSES: Readonly<Record<FaultStatus, string>> = {
  [FaultStatus.Undetected]: 'undetected',
  [FaultStatus.Detected]: 'detected',
  [FaultStatus.Untestable]: 'untestable',
  [FaultStatus.Constrained]: 'constrained',
  [FaultStatus.Aborted]: 'aborted',
};

const REASONS: Readonly<Record<FaultReason, string>> = {
  [FaultReason.None]: '',
  [FaultReason.Tied]: 'tied',
  [FaultReason.Unused]: 'unused',
  [FaultReason.Redundant]: 'redundant',
  [FaultReason.UnknownValue]: 'unknown value',
  [FaultReason.TimeLimit]: 'time limit',
  [FaultReason.Interrupted]: 'interrupted',
};

/** A name as one cell of text: it cannot end the cell, and a spreadsheet does not take it for a formula. */
function textCell(name: string): string {
  const cell = name.replace(/[\t\r\n]/g, (character) => encodeURIComponent(character));
  return /^\s*[=+@"-]/.test(cell) ? `'${cell}` : cell;
}

/** The text of `faults.tsv`: every fault and its verdict. */
export function writeFaults(netlist: Netlist, { faults, status, reason, test }: GradedFaults): string {
  const blocks: string[] = [];
  const rows = ['site\tfault\tstatus\ttest\tpart\treason\tpin'];
  let [line, site, pin] = [-1, '', ''];
  for (let index = 0; index < faults.length; index++) {
    // Joining early lets the pieces of each row die young; keeping them costs more than making them.
    if (rows.length === ROWS_PER_BLOCK) blocks.push(rows.splice(0).join('\n'));
    if (faultLine(faults[index]) !== line) {
      line = faultLine(faults[index]);
      site = lineName(netlist, line);
      pin = textCell(unescapeName(site));
    }
    const verdict = `${STATUSES[status[index] as FaultStatus]}\t${test[index] < 0 ? '' : test[index]}`;
    rows.push(
      `${site}\tsa${stuckValue(faults[index])}\t${verdict}\tlogic\t${REASONS[reason[index] as FaultReason]}\t${pin}`,
    );
  }
  return [...blocks, ...rows, ''].join('\n');
}
