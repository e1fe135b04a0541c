import { GateType, isInverting, isSource } from '@core/netlist';
import type { Circuit } from '../circuit.js';
import { OPEN, type Instance } from '../design.js';
import { evaluate, pinsOf } from '../expression.js';
import { fewestPins } from './data-pin.js';
import type { DesignEditor } from './editor.js';

/** Whether a pin is open, or tied to `value` through buffers and inverters, so that taking it over changes nothing. */
export function isSpare({ netlist, netOf }: Circuit, { cell, inputs }: Instance, pin: string, value: number): boolean {
  const designNet = inputs[cell.inputs.indexOf(pin)];
  if (designNet === OPEN) return true;
  let [net, wanted] = [netOf[designNet], value];
  for (; [GateType.Buffer, GateType.Not].includes(netlist.types[net]); net = netlist.faninOf(net)[0]) {
    wanted ^= Number(netlist.types[net] === GateType.Not);
  }
  return netlist.types[net] === GateType.Zero + wanted;
}

/** For each net behind a flip-flop's clock pin, the value that helps a pulse on its way there. */
function passingValues({ netlist, registers }: Circuit): Map<number, number> {
  const values = new Map(registers.flatMap(({ high }) => high.map((net) => [net, 1])));
  for (const [gate, value] of values) {
    const type = netlist.types[gate];
    for (const net of isSource(type) ? [] : netlist.faninOf(gate))
      if (!values.has(net)) values.set(net, value ^ Number(isInverting(type)));
  }
  return values;
}

/** Makes every clock gate in front of a flip-flop pass its clock while `enable` is 1. */
export function openClockGates(circuit: Circuit, editor: DesignEditor, enable: number): void {
  if (circuit.openLatches.length === 0) return;
  const passing = passingValues(circuit);
  for (const { instance: index, net } of circuit.openLatches) {
    const instance = circuit.design.instances[index];
    const next = instance.cell.storage?.next;
    if (!passing.has(net) || !next) continue;
    const opens = (values: ReadonlyMap<string, 0 | 1>): boolean =>
      evaluate(next, (pin) => values.get(pin) ?? 'X') === passing.get(net);
    const spare = (values: ReadonlyMap<string, 0 | 1>): boolean =>
      [...values].every(([pin, value]) => isSpare(circuit, instance, pin, 1 - value));
    // An unused test-enable pin costs no gate.
    const free = fewestPins(pinsOf(next), (values) => opens(values) && spare(values));
    for (const [pin, value] of free ?? fewestPins(pinsOf(next), opens) ?? []) {
      editor.reconnect(index, pin, (old) =>
        editor.override(`${instance.name}_scan_gate`, free ? OPEN : old, enable, value),
      );
    }
  }
}
