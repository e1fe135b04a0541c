import type { Rtl, RtlModule } from './model.js';

/** An input or an output of a module, by their indices. */
export interface RtlPort {
  readonly module: number;
  readonly port: number;
}

/** A way through one combinational module. */
export interface RtlStep {
  readonly module: number;
  readonly input: number;
  readonly output: number;
}

/** All the gate-level paths that lead from one output of a register or port, through these modules, to one input. */
export interface RtlPath {
  readonly start: RtlPort;
  readonly steps: readonly RtlStep[];
  readonly end: RtlPort;
}

export function isCombinational({ kind }: RtlModule): boolean {
  return kind === 'multiplexer' || kind === 'operator' || kind === 'controller';
}

/** The connections between modules. Two ports are connected if they share a net. */
export class RtlGraph {
  readonly #modules: readonly RtlModule[];
  readonly #drivers = new Map<number, RtlPort>();
  readonly #readers: RtlPort[][][];
  readonly #counts: (number | undefined)[][];

  constructor({ modules }: Rtl) {
    this.#modules = modules;
    this.#readers = modules.map(({ outputs }) => outputs.map(() => []));
    this.#counts = modules.map(() => []);
    modules.forEach(({ outputs }, module) =>
      outputs.forEach(({ nets }, port) => {
        const output = { module, port };
        for (const net of nets) if (net >= 0) this.#drivers.set(net, output);
      }),
    );
    modules.forEach(({ inputs }, module) =>
      inputs.forEach((_, port) => {
        for (const driver of this.drivers({ module, port }))
          this.#readers[driver.module][driver.port].push({ module, port });
      }),
    );
  }

  /** The output that drives a net. A constant has none. */
  driverOf(net: number): RtlPort | undefined {
    return this.#drivers.get(net);
  }

  /** The outputs that drive some bit of an input. */
  drivers({ module, port }: RtlPort): RtlPort[] {
    return [...new Set(this.#modules[module].inputs[port].nets.flatMap((net) => this.#drivers.get(net) ?? []))];
  }

  /** The inputs that read some bit of an output. */
  readers({ module, port }: RtlPort): readonly RtlPort[] {
    return this.#readers[module][port];
  }

  /** The outputs at which paths start. */
  get starts(): RtlPort[] {
    return this.#modules.flatMap((each, module) =>
      isCombinational(each) ? [] : each.outputs.map((_, port) => ({ module, port })),
    );
  }

  /**
   * The ways on from an output, through the combinational modules that read it.
   * @internal
   */
  stepsFrom(output: RtlPort): RtlStep[] {
    return this.readers(output).flatMap(({ module, port: input }) =>
      isCombinational(this.#modules[module])
        ? this.#modules[module].outputs.flatMap(({ from }, output) =>
            from.includes(input) ? [{ module, input, output }] : [],
          )
        : [],
    );
  }

  /**
   * The inputs that read an output, and at which paths end.
   * @internal
   */
  endsAt(output: RtlPort): RtlPort[] {
    return this.readers(output).filter(
      ({ module, port }) =>
        !isCombinational(this.#modules[module]) && this.#modules[module].inputs[port].role !== 'clock',
    );
  }

  /** The number of paths from an output. It is infinite where words feed each other, as the bits of a carry chain may. */
  countPaths(start: RtlPort): number {
    const known = ({ module, port }: RtlPort): number | undefined => this.#counts[module][port];
    const stack = [{ output: start, isOpen: false }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const { output, isOpen } = top;
      if (!isOpen && known(output) !== undefined) continue;
      const next = this.stepsFrom(output).map(({ module, output: port }) => ({ module, port }));
      this.#counts[output.module][output.port] = isOpen
        ? next.reduce((sum, each) => sum + (known(each) ?? 0), this.endsAt(output).length)
        : Infinity;
      if (!isOpen) stack.push({ output, isOpen: true }, ...next.map((each) => ({ output: each, isOpen: false })));
    }
    return known(start) ?? 0;
  }

  /** Every path from an output. Count them first, since they may be endless. */
  *paths(start: RtlPort): Generator<RtlPath> {
    const stack: RtlStep[][] = [[]];
    for (let steps = stack.pop(); steps; steps = stack.pop()) {
      const last = steps.at(-1);
      const output = last ? { module: last.module, port: last.output } : start;
      for (const end of this.endsAt(output)) yield { start, steps, end };
      for (const step of this.stepsFrom(output).reverse()) stack.push([...steps, step]);
    }
  }
}

/** A path in the user's names, such as `x → larger → difference.A → x`. A port is named where it could be another. */
export function describePath({ modules }: Rtl, { start, steps, end }: RtlPath): string {
  const through = steps.map(({ module, input, output }) => {
    const { kind, name, inputs, outputs } = modules[module];
    if (kind === 'controller') return outputs[output].name;
    return inputs.length > 1 ? `${name}.${inputs[input].name}` : name;
  });
  const { name, kind, inputs } = modules[end.module];
  const last = kind === 'output' || inputs[end.port].name === 'data' ? name : `${name}.${inputs[end.port].name}`;
  // A control signal without a name of its own is called after the input that it drives.
  const names = [...through, last].filter((each, index, all) => each !== all[index + 1]);
  return [modules[start.module].outputs[start.port].name, ...names].join(' → ');
}

/** Whether a path carries data from end to end: it starts at no state bit, and meets neither controller nor control pin. */
export function isDataPath({ modules }: Rtl, { start, steps, end }: RtlPath): boolean {
  const isData = (each: RtlModule): boolean =>
    each.kind !== 'controller' && !(each.kind === 'register' && each.isState);
  const inputs = [...steps.map(({ module, input }) => ({ module, port: input })), end];
  return (
    isData(modules[start.module]) &&
    inputs.every(({ module, port }) => isData(modules[module]) && modules[module].inputs[port].role === 'data')
  );
}
