import { DesignEditor, type Design, type Library } from '@core/design';
import { addFlipFlop, freePrefix, type AddedFlipFlop } from '@core/design/internal';
import { GateType } from '@core/netlist';

export interface FlipFlop extends AddedFlipFlop {
  /** Gives it its data, from a gate that was just made and that nothing else reads. */
  readonly take: (data: number) => void;
}

/** The edge of a clock on which a flip-flop takes its data, and the net that clears it at 0, if any. */
export interface Clocking {
  readonly clock: number;
  readonly edge: 'rising' | 'falling';
  readonly reset?: number;
}

/** Adds the gates and flip-flops of a port. All their names begin with one prefix, by which the port is known later. */
export class PortLogic {
  readonly editor: DesignEditor;
  readonly prefix: string;
  readonly #base: Design;

  constructor(design: Design, library?: Library) {
    this.editor = new DesignEditor(design, library);
    this.prefix = freePrefix(design, 'jtag');
    this.#base = design;
  }

  /** The design with the port. The editor names an inverter after the net that it reads, so those are renamed. */
  get design(): Design {
    const [{ design }, { editor, prefix }] = [this.editor, this];
    const ports = new Set(design.ports.flatMap(({ nets }) => nets.map((net) => design.nets[net])));
    const kept = new Set([...this.#base.nets, ...ports]);
    const renamed = new Map<string, string>();
    const rename = (name: string): string => {
      if (name.startsWith(prefix) || kept.has(name)) return name;
      if (!renamed.has(name)) renamed.set(name, editor.freshName(prefix + name.replace(/\W+/g, '_')));
      return renamed.get(name) ?? name;
    };
    const first = this.#base.instances.length;
    const instances = design.instances.map((each, index) =>
      index < first ? each : { ...each, name: rename(each.name) },
    );
    return { ...design, nets: design.nets.map(rename), instances };
  }

  not(net: number): number {
    return this.editor.inverse(net);
  }

  and(name: string, ...nets: number[]): number {
    return this.editor.gate(this.prefix + name, GateType.And, nets);
  }

  or(name: string, ...nets: number[]): number {
    return this.editor.gate(this.prefix + name, GateType.Or, nets);
  }

  mux(name: string, select: number, low: number, high: number): number {
    return this.editor.mux(this.prefix + name, select, low, high);
  }

  /** The OR of some cubes, each with a `0`, `1` or `-` for each of the nets. */
  cover(name: string, nets: readonly number[], ...cubes: string[]): number {
    const literals = (cube: string): number[] =>
      nets.flatMap((net, at) => (cube[at] === '-' ? [] : cube[at] === '1' ? net : this.not(net)));
    if (cubes.length === 1) return this.and(name, ...literals(cubes[0]));
    const nand = (inputs: readonly number[]): number => this.editor.gate(this.prefix + name, GateType.Nand, inputs);
    return nand(cubes.map((cube) => nand(literals(cube))));
  }

  flipFlop(name: string, { clock, edge, reset }: Clocking, data?: number): FlipFlop {
    const input = data ?? this.editor.addNet(`${this.prefix}${name}_next`);
    const trigger = { net: clock, level: edge === 'rising' ? 1 : 0 } as const;
    const added = addFlipFlop(
      this.editor,
      this.prefix + name,
      trigger,
      input,
      reset === undefined ? reset : { net: reset, level: 0 },
    );
    return { ...added, take: (source) => this.editor.drive(input, source) };
  }
}
