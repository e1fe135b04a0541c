import { cellNamed } from '../chips/cells.js';
import type { Check } from './check.js';
import { modulesOf } from './flat-design.js';
import { loopElements } from './loops.js';
import { damperModule, TIMESCALE } from './models.js';
import type { Run } from './run-files.js';

/** The only change to design.v: its loops cannot hang the simulator. */
function dampLoops({ files, design }: Run): string {
  let text = files['design.v'];
  for (const [index, element] of [...loopElements(design)].entries()) {
    if (element.kind !== 'cell' || element.cell.kind !== 'logic') continue;
    const output = /\.Y\(([^()]+)\)/.exec(element.line);
    if (!output) continue;
    const [raw, damped] = [`judge_raw${index}`, `judge_damped${index}`];
    const damper = `judge_damper judge_damper${index} (${damped}, ${raw}); assign ${output[1]} = ${damped};`;
    text = text.replace(
      element.line,
      () => `wire ${raw}, ${damped}; ${element.line.replace(output[0], `.Y(${raw})`)} ${damper}`,
    );
  }
  return text;
}

/** The testbench passes on the run's own files, as a user would simulate them. */
export function ownCellsCheck(run: Run): Check {
  const parts = [run.files['testbench.v'], dampLoops(run), 'cells.v' in run.files ? run.files['cells.v'] : ''];
  const { name, inputs } = cellNamed('macro');
  const box = modulesOf(parts.join('\n')).has(name)
    ? ''
    : `module ${name} (input ${inputs.join(', ')}, output Y); assign Y = 1'bx; endmodule`;
  return {
    name: 'own-cells',
    files: { 'own-cells.v': [...parts, TIMESCALE, box, damperModule("1'b0"), ''].join('\n') },
    read: (lines) => ({
      complaints: lines.at(-1)?.startsWith('PASS') ? [] : [`good chip fails on the run's own cells: ${lines[0]}`],
    }),
  };
}
