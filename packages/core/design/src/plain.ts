import { InputError, quote } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';
import type { Circuit, UnknownCause } from './circuit.js';
import { OPEN, type Design } from './design.js';
import { Connections } from './lower/connections.js';
import { netsBehindClocks } from './lower/clocks.js';
import { ControlAnalysis } from './lower/control.js';
import { lowerDesign } from './lower/lower.js';

const OBSTACLES: Partial<Record<UnknownCause, string>> = {
  'black-box': 'is a black box',
  'tri-state-bus': 'is a three-state bus',
  'uncontrolled-clock': 'has a clock that comes from logic',
  'clock-as-data': 'takes the clock as data',
  'combinational-loop': 'is on a combinational loop',
};

function findObstacle({ design, netlist, clocks, unknowns }: Circuit, control: ControlAnalysis): string | undefined {
  if (clocks.length > 1)
    return `it has ${clocks.length} clocks (${clocks.map((net) => netlist.names[net]).join(', ')})`;
  for (const instance of design.instances) {
    const { storage } = instance.cell;
    if (!storage) continue;
    if (storage.kind === 'latch') return `${quote(instance.name)} is a latch or a clock gate`;
    const resets = [storage.clear, storage.preset].map((expression) => expression && control.of(instance, expression));
    if (resets.some((reset) => reset && !(reset.kind === 'constant' && reset.value === 0)))
      return `${quote(instance.name)} has an asynchronous set or reset`;
    const clock = control.of(instance, storage.clock);
    if (clock.kind === 'clock' && (clock.gated || clock.idle === 1))
      return `${quote(instance.name)} ${clock.gated ? 'has a gated clock' : 'takes the falling clock edge'}`;
  }
  const source = unknowns.find(({ cause }) => OBSTACLES[cause]);
  return source && `${quote(source.name)} ${OBSTACLES[source.cause]}`;
}

/**
 * A design as gates and flip-flops on one implicit clock, whose port is dropped. Throws an `InputError` that says why if
 * that would change what it does.
 */
export function plainNetlist(given: Design): Netlist {
  const circuit = lowerDesign(given);
  const { design } = circuit;
  const connections = new Connections(design);
  const clocks = connections.inputs.filter((net) => circuit.clocks.includes(circuit.netOf[net]));
  const obstacle = findObstacle(circuit, new ControlAnalysis(connections, new Map(), clocks));
  if (obstacle) {
    throw new InputError({
      code: 'cannot-convert',
      message: `this format has only gates and flip-flops on one clock, and cannot hold ${design.name}: ${obstacle}`,
      remedy: 'Write Verilog or Yosys JSON instead. A run folder has a cycle-level model in design.bench.',
    });
  }
  const dropped = netsBehindClocks(connections, clocks);
  const ports = design.ports.map((port) => ({ ...port, nets: port.nets.filter((net) => !dropped.has(net)) }));
  const instances = design.instances
    .filter(({ outputs }) => !outputs.some((net) => dropped.has(net)))
    .map((instance) => {
      const { cell, inputs } = instance;
      // As generic cells they get no buffers for pin faults.
      const storage = cell.storage && { ...cell.storage, clear: undefined, preset: undefined };
      return {
        ...instance,
        cell: { ...cell, origin: 'generic' as const, storage },
        inputs: inputs.map((net) => (dropped.has(net) ? OPEN : net)),
      };
    });
  return lowerDesign({ ...design, ports, instances, implicitClock: '' }).netlist;
}
