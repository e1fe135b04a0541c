import { InputError } from '@core/diagnostics';
import { faultLine, stuckValue } from '@core/faults';
import { escapeName, lineName, type Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';

/**
 * The text of an Atalanta or HOPE `.test` file, as `readAtalantaPatterns` reads it. It holds scan tests of one cycle, tests of
 * combinational logic, or one sequence without scan; other tests get an `InputError`.
 */
export function writeAtalantaPatterns({ inputs, outputs, scan, tests }: TestSet): string {
  if (tests.some((test) => test.length > 1) && (tests.length > 1 || scan.length > 0)) {
    const message = 'a .test file holds tests of one cycle each, or one sequence without scan';
    throw new InputError({ code: 'usage', message, remedy: 'Use patterns.txt or STIL for these tests.' });
  }
  const names = (title: string, list: readonly string[]): string[] => [
    `* ${title}`,
    `  ${list.map(escapeName).join(' ')}`,
    '',
  ];
  const rows = tests.flat().map((cycle, index) => {
    const [stimulus, response] = [cycle.inputs + cycle.load.replaceAll('-', 'X'), cycle.outputs + cycle.capture];
    return `${String(index + 1).padStart(4)}: ${stimulus} ${response}`.trimEnd();
  });
  // Some names would read as a comment, a row or two names. Without the lists, signals come in the netlist's order.
  const listable = [...inputs, ...outputs].every((name) => !/^\*|^\d*:|;/.test(name));
  const header = listable ? [...names('Primary inputs :', inputs), ...names('Primary outputs:', outputs)] : [];
  return [...header, '* Test patterns and fault free responses:', '', ...rows, ''].join('\n');
}

/** The text of an Atalanta or HOPE `.flt` file. */
export function writeAtalantaFaults(netlist: Netlist, faults: Int32Array): string {
  return Array.from(faults, (fault) => `${lineName(netlist, faultLine(fault))} /${stuckValue(fault)}\n`).join('');
}
