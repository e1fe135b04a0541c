import { GateType, NetlistBuilder, type Netlist } from '@core/netlist';
import { checkCodes } from './encode.js';
import { addLogic, type Part } from './gates.js';
import { transitionsByState, type StateMachine } from './machine.js';

/**
 * A machine as two-level logic around the flip-flops `state0`, `state1`…, one for each column of the codes. Unused codes,
 * and whatever the table leaves open, are don't cares. It has no reset.
 */
export function synthesizeMachine(machine: StateMachine, codes: readonly string[]): Netlist {
  checkCodes(machine.states, new Map(codes.map((code, state) => [machine.states[state], code])));
  const builder = new NetlistBuilder();
  const inputs = machine.inputs.map((name) => builder.drive(builder.net(name), GateType.Input));
  const outputs = machine.outputs.map((name) => builder.net(name));
  const register = Array.from(codes[0], (_, bit) => builder.freshNet(`state${bit}`));
  const next = register.map((_, bit) => builder.freshNet(`next${bit}`));
  register.forEach((net, bit) => builder.drive(net, GateType.FlipFlop, [next[bit]]));

  const anyState = '-'.repeat(register.length);
  const tables = transitionsByState(machine).map((rows) =>
    rows.map(({ input, to, output }) => ({ input, output: (to === undefined ? anyState : codes[to]) + output })),
  );
  // One bit tells a one-hot state. Terms that span several states would have to name all the others instead.
  const isOneHot = codes.length > 2 && codes.every((code) => /^0*10*$/.test(code));
  const parts: Part[] = isOneHot
    ? tables.map((rows, state) => ({ inputs, rows, guard: register[codes[state].indexOf('1')] }))
    : [
        {
          inputs: [...inputs, ...register],
          rows: tables.flatMap((rows, state) => rows.map((row) => ({ ...row, input: row.input + codes[state] }))),
        },
      ];
  addLogic(builder, parts, [...next, ...outputs]);
  for (const net of outputs) builder.output(net);
  return builder.build(machine.name).netlist;
}
