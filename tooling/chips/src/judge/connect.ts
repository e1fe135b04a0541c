import type { Port } from './flat-design.js';

/** An instance of a module with these ports. `wireOf` gives what each bit is connected to. */
export function instantiate(
  module: string,
  name: string,
  ports: readonly Port[],
  wireOf: (bit: string, port: Port) => string,
): string {
  const connections = ports.map((port) => {
    const wires = port.bits.map((bit) => wireOf(bit, port));
    return `.${port.name}(${wires.length > 1 ? `{${wires.join(', ')}}` : wires[0]})`;
  });
  return `${module} ${name} (${connections.join(', ')});`;
}
