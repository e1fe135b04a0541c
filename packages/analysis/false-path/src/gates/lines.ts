// The signal lines of RTL, in the gates that were synthesized from it module by module.
import type { Circuit } from '@core/design';
import { faninCone, isSource, outputLine, pinLine, type Line, type Netlist } from '@core/netlist';
import type { Rtl, RtlPath, RtlPort } from '@core/rtl';

/** A module's output, or its branch into one input. */
export interface SignalLine {
  readonly name: string;
  /** For each bit, the lines of the gates that carry it. */
  readonly bits: readonly (readonly Line[])[];
}

/** The branch into a flip-flop. */
export function captureLine(netlist: Netlist, flipFlop: number): Line {
  return pinLine(netlist, netlist.faninStart[flipFlop]);
}

export class SignalLines {
  readonly #rtl: Rtl;
  readonly #circuit: Circuit;
  readonly #stored: ReadonlyMap<number, number>;
  readonly #lines = new Map<string, SignalLine>();
  readonly #sources = new Map<string, number[]>();

  constructor(rtl: Rtl, circuit: Circuit) {
    this.#rtl = rtl;
    this.#circuit = circuit;
    const { types } = circuit.netlist;
    this.#stored = new Map(
      circuit.registers.flatMap(({ instance, net }) =>
        isSource(types[net]) && circuit.netlist.faninOf(net).length > 0 ? [[instance, net]] : [],
      ),
    );
  }

  /** The inputs or flip-flops at which the paths from a start begin. */
  sourcesOf({ module, port }: RtlPort): number[] {
    const { netlist, netOf } = this.#circuit;
    const { kind, outputs } = this.#rtl.modules[module];
    const nets = outputs[port].nets.filter((net) => net >= 0).map((net) => netOf[net]);
    if (kind === 'input') return nets;
    let sources = this.#sources.get(`${module} ${port}`);
    if (!sources) {
      const cone = faninCone(netlist, nets);
      this.#sources.set(`${module} ${port}`, (sources = this.flipFlopsOf(module).filter((net) => cone[net])));
    }
    return sources;
  }

  flipFlopsOf(module: number): number[] {
    return this.#rtl.modules[module].instances.flatMap((instance) => this.#stored.get(instance) ?? []);
  }

  /** The branches into a register's flip-flops, or into a port. */
  endsOf(module: number): Line[] {
    const { netlist, netOf, design } = this.#circuit;
    const { kind, inputs } = this.#rtl.modules[module];
    if (kind !== 'output') return this.flipFlopsOf(module).map((net) => captureLine(netlist, net));
    const nets = design.ports.find((port) => port.name === inputs[0].name)?.nets ?? [];
    return nets.map((net) => outputLine(netlist, netlist.outputIndex[netOf[net]]));
  }

  /** Into each module on a path. Together they are on no other path. A port has no gates, and so no such line. */
  branchesOf({ start, steps, end }: RtlPath): SignalLine[] {
    const outputs = [start, ...steps.map(({ module, output }) => ({ module, port: output }))];
    const inputs = [...steps.map(({ module, input }) => ({ module, port: input })), end];
    return inputs.flatMap((input, index) =>
      this.#rtl.modules[input.module].kind === 'output' ? [] : [this.#branch(outputs[index], input)],
    );
  }

  /** Out of each module on a path. */
  stemsOf({ steps }: RtlPath): SignalLine[] {
    return steps.map(({ module, output }) =>
      this.#line(`${module} ${output}`, () => {
        const { name, nets } = this.#rtl.modules[module].outputs[output];
        return { name, bits: nets.filter((net) => net >= 0).map((net) => [this.#circuit.netOf[net]]) };
      }),
    );
  }

  #branch(output: RtlPort, { module, port }: RtlPort): SignalLine {
    return this.#line(`${output.module} ${output.port} ${module} ${port}`, () => {
      const { modules } = this.#rtl;
      const [driver, input] = [modules[output.module].outputs[output.port], modules[module].inputs[port]];
      const driven = new Set(driver.nets);
      const bits = input.pins.filter((pins, bit) => pins.length > 0 && driven.has(input.nets[bit]));
      return {
        name: `${driver.name} → ${modules[module].name}.${input.name}`,
        bits: bits.map((pins) => pins.flatMap(([instance, pin]) => this.#linesOfPin(instance, pin))),
      };
    });
  }

  #line(key: string, make: () => SignalLine): SignalLine {
    const line = this.#lines.get(key) ?? make();
    this.#lines.set(key, line);
    return line;
  }

  /** There are none if another pin of the instance has the same net, since the lines of the two cannot be told apart. */
  #linesOfPin(instance: number, pin: number): Line[] {
    const { design, netlist, netOf } = this.#circuit;
    const { inputs, outputs } = design.instances[instance];
    const outside = inputs.map((net) => netOf[net]);
    if (outside.indexOf(outside[pin]) !== outside.lastIndexOf(outside[pin])) return [];
    const stored = this.#stored.get(instance);
    const inside = new Set(
      stored === undefined ? outputs.filter((net) => net >= 0).map((net) => netOf[net]) : [stored],
    );
    const lines: Line[] = [];
    for (const gate of inside)
      netlist.faninOf(gate).forEach((net, index) => {
        if (net === outside[pin]) lines.push(pinLine(netlist, netlist.faninStart[gate] + index));
        else if (!outside.includes(net) && !isSource(netlist.types[net])) inside.add(net);
      });
    return lines;
  }
}
