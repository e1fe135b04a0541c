import { bitsOf } from './flat-design.js';
import { seenByTester } from './instrument.js';
import type { Run } from './run-files.js';

/** Statements that put the testbench's variables back to what they are at time 0. */
function restarts(declarations: string): string[] {
  const lists = declarations.matchAll(/^ {2}(reg|integer|real) (?:\[[^\]]*\] )?([^;]+);/gm);
  return [...lists].flatMap(([, type, list]) =>
    list.split(', ').flatMap((item) => {
      if (item.includes('=')) return [`${item};`];
      return type === 'real' || item.includes('[') ? [] : [`${item} = 'bx;`];
    }),
  );
}

/** A fault on a bidirectional pin lies inside our copy of the design, so the tasks have to look there. */
function observeInside({ design, outputs }: Run, text: string): string {
  const bidirectionals = bitsOf(design, 'inout');
  if (!outputs.some((port) => bidirectionals.includes(port))) return text;
  const bits = outputs.map((port, at) =>
    bidirectionals.includes(port) ? `dut.${seenByTester(port)}` : `response[${at}]`,
  );
  const tasks = text.replace(/^ {2}task [^]*?endtask/gm, (task) => task.replace(/\bresponse\b/g, 'judge_response'));
  return tasks.replace(
    /^ {2}task /m,
    () => `  wire [0:${bits.length - 1}] judge_response = {${bits.join(', ')}};\n  task `,
  );
}

/**
 * The testbench with `program` in place of its last `initial` block. That block becomes the task
 * `judge_trial(number, site, kind, corner)`, which starts from an unknown state, stops at the first mismatch, and prints
 * `trial <number> <mismatches>`. The chip gets `rest` nanoseconds to forget the trial before.
 */
export function repeatTestbench(run: Run, rest: number, program: readonly string[]): string {
  const text = run.files['testbench.v'];
  const parts = /^([^]*\n) {2}initial (begin[^]*\n {2}end\n)([^]*)endmodule\s*$/.exec(text);
  if (!parts) throw new Error('cannot find the initial block of testbench.v');
  const [, before, body, after] = parts;
  // The judge's copy of the design has other names inside.
  return `\`define PORTS_ONLY
${observeInside(run, before)}${after}
  task judge_trial(input integer judge_number, judge_site, judge_kind, judge_corner);
    begin
      ${restarts(before).join(' ')}
      judge.powering = 1; judge.site = judge_site; judge.kind = judge_kind; judge.corner = judge_corner;
      #${rest} judge.powering = 0;
      fork : judge_running
        begin
  ${body.replace(/\$(finish|stop|fatal)\b[^;]*;/g, ';')}
          disable judge_running;
        end
        wait (mismatches != 0) disable judge_running;
      join
      $display("trial %0d %0d", judge_number, mismatches);
    end
  endtask
  ${program.join('\n  ')}
endmodule`;
}
