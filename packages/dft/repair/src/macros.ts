// Memories and other black boxes.
import { OPEN, type Instance } from '@core/design';
import { addStorage } from '@core/design/internal';
import { GateType } from '@core/netlist';
import { findDoubtful, findObserved } from './observe.js';
import { chooseTestClock } from './test-clock.js';
import type { Workbench } from './workbench.js';

export function isMacro({ cell }: Instance): boolean {
  const isUnknown = cell.outputs.every(({ value, enable }) => value.op === 'unknown' && !enable);
  const hasPins = cell.inputs.length + cell.outputs.length > 0;
  return cell.origin !== 'wiring' && !cell.inert && !cell.storage && isUnknown && hasPins;
}

/**
 * Gives each output of a macro a flip-flop that stands in for it in test mode. Those capture the macro's inputs, through
 * XOR gates where it has more of them. So the paths on both sides begin and end as at a synchronous memory.
 */
export function repairMacros(bench: Workbench): void {
  const { stage, editor, ports, circuit } = bench;
  const { held, clocks } = stage;
  const macros = [...bench.candidates(stage)].filter(([, instance]) => isMacro(instance));
  if (macros.length === 0) return;
  const inputsOfAll = macros.flatMap(([, { inputs }]) => inputs.filter((net) => net !== OPEN));
  const [clocked, used] = [
    held.reachOf(clocks),
    findObserved(stage, [...inputsOfAll, ...bench.bypassed.flatMap((net) => held.inputsOf(net))]),
  ];
  const doubtful = findDoubtful(stage, new Set(macros.map(([, instance]) => instance)));
  // What an analogue block has on a bidirectional port stays on it.
  const twoWay = new Set(held.design.ports.flatMap(({ direction, nets }) => (direction === 'inout' ? nets : [])));
  for (const [index, { name, inputs, outputs, cell }] of macros) {
    const read = [...outputs.keys()].filter((output) => used.has(outputs[output]) && !twoWay.has(outputs[output]));
    const data = [...new Set(inputs)].filter(
      (net) => net !== OPEN && held.valueOf(net) === 'X' && !clocked.has(net) && !doubtful.has(net),
    );
    if (!outputs.some((net) => twoWay.has(net))) bench.settled.add(name);
    if (read.length === 0) {
      bench.bypassed.push(...data);
      continue;
    }
    bench.edit((mode) => {
      const own = inputs.filter((net) => clocked.has(net));
      const port = circuit.design.implicitClock === undefined ? chooseTestClock(bench, stage, own) : undefined;
      const trigger = { net: port === undefined ? OPEN : ports.read(port), level: 1 } as const;
      const inner = [...outputs];
      read.forEach((output, bit) => {
        const hint = `${name}_${cell.outputs[output].name.replace(/\[(\d+)\]/, '_$1')}_bypass`;
        const share = data.filter((_, each) => each % read.length === bit % data.length);
        const captured = share.length > 0 ? editor.gate(`${hint}_xor`, GateType.Xor, share) : mode;
        const state = addStorage(editor, hint, 'flip-flop', trigger, captured);
        inner[output] = editor.addNet(`${hint}_in`);
        editor.drive(outputs[output], editor.mux(`${hint}_mux`, mode, inner[output], state));
      });
      editor.instances[index] = { ...editor.instances[index], outputs: inner };
      return { kind: 'macro', name, pin: port === undefined ? undefined : editor.nameOf(port), served: read.length };
    });
  }
}
