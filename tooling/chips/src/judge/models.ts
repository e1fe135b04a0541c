// The Verilog that every check shares. Times are in picoseconds.
import { POWER_PINS, type ChipCell } from '../chips/cells.js';

export const TIMESCALE = '`timescale 1ps / 1ps';

/**
 * The module `judge`, through which a check steers the design. While `powering`, every stored bit takes its bit of
 * `power_up`. The fault is on line number `site`, whose good value is `line`; its readers see `value`, which `logic` drives.
 * `kind` indexes `FAULT_KINDS`, `corner` chooses the delays, and `opaque` makes a black box unknown.
 */
export function controlModule(logic: string, isOpaque: boolean): string {
  return `module judge;
  reg powering = 1, line, opaque = ${Number(isOpaque)};
  reg [63:0] power_up;
  integer site = -1, kind = 0, corner = 0;
  wire value;
  ${logic}
endmodule`;
}

/**
 * Passes a loop's values on, but turns an oscillation into x, which ends it. Without that, a simulation without delays
 * would never advance, and one with delays would crawl.
 */
export const damperModule = (powering: string): string => `module judge_damper (output reg out, input in);
  integer changes = 0;
  time last = 0;
  wire powering = ${powering};
  always begin
    changes = $time - last < 200 && changes < 24 ? changes + 1 : 0;
    last = $time;
    out <= powering || changes == 24 ? 1'bx : in;
    @(in or powering);
  end
endmodule`;

/**
 * Storage that is unknown wherever an unknown control could matter.
 *
 * With `isIdeal` it is meant for logic without delay, and leaves nothing to the order of events: it ignores pulses of no
 * width, samples the data from before an edge, and answers after everything else that this edge clocks has sampled.
 */
export function storageModules(isIdeal: boolean): string {
  const late = (delay: number): string => (isIdeal ? `#${delay} ` : '');
  const storage = (
    name: string,
    events: string,
    step: string,
  ): string => `module ${name} #(parameter AT = 0) (output reg Q, input C, D, R, S);
  wire set, clear, clock, data;
  assign ${late(1)}set = S;
  assign ${late(2)}clear = R;
  assign ${late(3)}clock = C;
  assign ${late(4)}data = D;
  reg state, was;
  always begin
    if (judge.powering) state = judge.power_up[AT];
    else ${step}
    was = clock;
    state = clear ? 1'b0 : set ? 1'b1 : state;
    Q <= ${late(10)}state;
    @(${events} or clear or set or judge.powering);
  end
endmodule`;
  const edge = `if (was === 1'b0 && clock === 1'b1) state = data ^ 1'b0;
    else if (was !== clock && (was === 1'b0 || clock === 1'b1) && state !== data) state = 1'bx;`;
  return `${storage('judge_flip_flop', 'clock', edge)}
${storage('judge_latch', 'clock or data', "state = clock ? data ^ 1'b0 : state;")}
module judge_keeper #(parameter AT = 0) (output Q, input D);
  assign #1 Q = judge.powering ? judge.power_up[AT] : D ^ 1'b0;
endmodule`;
}

/** The module `<cell>$model`, in which the two directions of a bidirectional pin are apart, and every output is strong. */
export function splitModule({ name, inputs, outputs, bidirectional, model }: ChipCell): string {
  const ports = [
    ...[...inputs, ...(bidirectional ? [`${bidirectional}$in`] : [])].map((pin) => `input ${pin}`),
    ...[...outputs, ...(bidirectional ? [`${bidirectional}$out`] : [])].map((pin) => `output ${pin}`),
  ];
  return `module ${name}$model #(parameter AT = 0) (${ports.join(', ')});\n  ${model}\nendmodule`;
}

/** The cell as a netlist instantiates it, around its `splitModule`. */
export function wholeModule({ name, kind, inputs, outputs, bidirectional }: ChipCell, isDamped: boolean): string {
  const both = bidirectional ? [bidirectional] : [];
  const ports = [
    ...[...inputs, ...POWER_PINS.keys()].map((pin) => `input ${pin}`),
    ...outputs.map((pin) => `output ${pin}`),
    ...both.map((pin) => `inout ${pin}`),
  ];
  const terminals = [...inputs, ...both, ...[...outputs, ...both].map((pin) => `${pin}$raw`)];
  const drivers = [...outputs, ...both].map((pin) => {
    const source =
      isDamped && kind === 'logic'
        ? `wire ${pin}$out; judge_damper ${pin}$damper (${pin}$out, ${pin}$raw);`
        : `wire ${pin}$out = ${pin}$raw;`;
    return `wire ${pin}$raw; ${source} assign ${kind === 'weak' ? '(weak0, weak1) ' : ''}${pin} = ${pin}$out;`;
  });
  return `module ${name} (${ports.join(', ')});\n  ${[...drivers, `${name}$model model (${terminals.join(', ')});`].join('\n  ')}\nendmodule`;
}
