import type { SequentialKernel } from '@analysis/structure';
import { GateType, isSource, lineNet, outputLine, pinLine, type Line } from '@core/netlist';
import { scannedFlipFlops } from '../kernel.js';

/** What an output of the kernel depends on. */
export interface Cone {
  /** The branch into the port or the scanned flip-flop. */
  readonly sink: Line;
  /** By the number of cycles before the output's own, the inputs and flip-flops that it reads. */
  readonly reads: readonly Int32Array[];
}

/**
 * The cones of an acyclic kernel's ports, then of its scanned flip-flops. An input goes by what `sourceOf` gives for the
 * branch that reads it: by default its net, and otherwise any number that no unscanned flip-flop has.
 */
export function conesOf(kernel: SequentialKernel, sourceOf = (line: Line) => lineNet(kernel.netlist, line)): Cone[] {
  const { netlist, scanned, constants, cut } = kernel;
  const { types, faninStart } = netlist;
  const dataLine = (flipFlop: number): Line => pinLine(netlist, faninStart[flipFlop]);
  const visited = new Int32Array(netlist.size).fill(-1);
  const supportOf = (root: Line): Int32Array => {
    const support = new Set<number>();
    const lines = [root];
    for (const line of lines) {
      const net = lineNet(netlist, line);
      if (scanned[net] === 1 || (types[net] === GateType.Input && constants[net] < 0)) support.add(sourceOf(line));
      else if (types[net] === GateType.FlipFlop) support.add(net);
      if (isSource(types[net]) || visited[net] === root) continue;
      visited[net] = root;
      for (let pin = faninStart[net]; pin < faninStart[net + 1]; pin++) {
        if (cut[pin] === 0) lines.push(pinLine(netlist, pin));
      }
    }
    return Int32Array.from(support);
  };
  const supports = new Map<number, Int32Array>();
  for (const net of netlist.flipFlops) if (scanned[net] === 0) supports.set(net, supportOf(dataLine(net)));

  const sinks = [
    ...netlist.outputs.map((_, index) => outputLine(netlist, index)),
    ...scannedFlipFlops(kernel).map(dataLine),
  ];
  const listed: number[] = [];
  let stamp = 0;
  return sinks.map((sink) => {
    const reads = [supportOf(sink)];
    for (let last = reads[0]; last.some((source) => supports.has(source)); reads.push(last)) {
      const earlier: number[] = [];
      stamp++;
      for (const flipFlop of last) {
        for (const source of supports.get(flipFlop) ?? []) {
          if (listed[source] !== stamp) earlier.push(source);
          listed[source] = stamp;
        }
      }
      last = Int32Array.from(earlier);
    }
    return { sink, reads };
  });
}
