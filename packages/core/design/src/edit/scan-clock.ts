import { InputError, quote } from '@core/diagnostics';
import { GateType } from '@core/netlist';
import type { Circuit } from '../circuit.js';
import type { Library } from '../cell.js';
import { OPEN, type DeclaredScan, type Design } from '../design.js';
import { literalOf, logic, pinsOf } from '../expression.js';
import { netOnPin } from '../lower/connections.js';
import { ControlAnalysis } from '../lower/control.js';
import { MERGED_CLOCK } from '../lower/scan-clock.js';
import { portNets, Wiring } from '../wiring.js';
import { DesignEditor } from './editor.js';

/** A gate can read a clock only if that is a net. */
export function withClockPort(design: Design): Design {
  const { implicitClock: name, ...rest } = design;
  if (name === undefined) return design;
  const clock = design.nets.length;
  const instances = design.instances.map((instance) => {
    const { storage, inputs: pins } = instance.cell;
    if (storage?.kind !== 'flip-flop') return instance;
    const own = pinsOf(storage.clock);
    return { ...instance, inputs: instance.inputs.map((net, pin) => (own.includes(pins[pin]) ? clock : net)) };
  });
  const ports = [{ name, direction: 'input', nets: [clock] } as const, ...design.ports];
  return { ...rest, nets: [...design.nets, name], ports, instances };
}

/**
 * Adds the input `pin` to an edited design of a circuit, as a second clock of some flip-flops and latches. Each clock
 * net of theirs gets one gate, behind any clock gate, which passes the pulses of either while the other rests.
 */
export function addScanClock(
  { netlist, clocks, testMode }: Circuit,
  edited: Design,
  pin: string,
  instances: readonly number[],
  library?: Library,
): { design: Design; clock: DeclaredScan['clock'] } {
  const { implicitClock: implied } = edited;
  const design = withClockPort(edited);
  const editor = new DesignEditor(design, library);
  if (editor.has(pin)) {
    const message = `${design.name} already has something called ${quote(pin)}, and a scan clock cannot be shared`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Give --scan-clock a new name.' });
  }
  const ports = portNets(design);
  const names = implied === undefined ? clocks.map((net) => netlist.names[net]) : [implied];
  const { connections, held } = new Wiring(design, [
    ...(testMode?.constraints ?? []),
    ...(design.testModePin === undefined ? [] : [[design.testModePin, 1] as const]),
  ]);
  const control = new ControlAnalysis(
    connections,
    held,
    names.map((name) => ports.get(name) ?? OPEN),
  );
  const scanClock = editor.addPort(pin);
  const merged = new Map<number, number>();
  for (const index of instances) {
    const instance = design.instances[index];
    const own = literalOf(instance.cell.storage?.clock)?.pin;
    const known = own === undefined ? undefined : control.of(instance, logic.pin(own));
    if (own === undefined || known?.kind !== 'clock') {
      throw new InputError({
        code: 'cannot-scan',
        message: `${quote(instance.name)} cannot take a scan clock, because its own clock pin has no fixed level between pulses`,
        remedy: 'Leave out --scan-clock, or keep it off the chains with --exclude.',
        location: instance.location,
      });
    }
    const net = netOnPin(instance, own);
    const hint = editor.nameOf(net).replace(/\W+/g, '_') + MERGED_CLOCK;
    const gate =
      merged.get(net) ??
      (known.idle === 0
        ? editor.gate(hint, GateType.Or, [net, scanClock])
        : editor.gate(hint, GateType.And, [net, editor.inverse(scanClock)]));
    merged.set(net, gate);
    editor.reconnect(index, own, () => gate);
  }
  return { design: editor.design, clock: { pin, ...(implied !== undefined && { implied }) } };
}
