import { DesignEditor, type Circuit, type Instance, type Library } from '@core/design';
import { ControlAnalysis, findClocks, portNets, SharedPorts, TestModePin, Wiring } from '@core/design/internal';
import type { RepairOptions } from './options.js';
import type { Repair } from './section.js';

/** The design at one stage of its repair, in the test mode. */
export interface Stage {
  readonly instances: readonly Instance[];
  /** With the ties alone, so that what it finds holds in every mode. */
  readonly tied: Wiring;
  readonly held: Wiring;
  readonly control: ControlAnalysis;
  /** The inputs that are clocks. */
  readonly clocks: ReadonlySet<number>;
}

/** An edit before its cost is known. Its cells are the editor's instances from `first` up to `end`. */
export type Edit = Omit<Repair, 'cells' | 'area'> & { readonly first: number; readonly end: number };

/** What the steps of a repair share. */
export class Workbench {
  readonly circuit: Circuit;
  readonly options: RepairOptions;
  readonly editor: DesignEditor;
  readonly ports: SharedPorts;
  readonly mode: TestModePin;
  readonly edits: Edit[] = [];
  /** The nets that test logic has cut off from their readers. */
  readonly bypassed: number[] = [];
  readonly clockMultiplexers: number[] = [];
  readonly settled = new Set<string>();
  opensLoops = true;
  readonly #excluded: ReadonlySet<number>;
  readonly #addedPins = new Map<string, number>();
  #stage?: Stage;

  constructor(circuit: Circuit, library: Library | undefined, options: RepairOptions) {
    this.circuit = circuit;
    this.options = options;
    this.editor = new DesignEditor(circuit.design, library);
    this.ports = new SharedPorts(this.editor, circuit.design);
    this.mode = new TestModePin(circuit, this.editor, this.ports, options.testMode);
    this.#excluded = new Set(options.exclude);
  }

  /** The design after the edits so far. */
  get stage(): Stage {
    return (this.#stage ??= this.#analyze());
  }

  /** The instances that may be repaired, with their indices. */
  *candidates({ instances }: Stage): Generator<readonly [index: number, instance: Instance]> {
    for (const entry of instances.entries()) if (!this.#excluded.has(entry[0])) yield entry;
  }

  /** Makes an edit, and notes what `change` says of it. */
  edit(change: (mode: number) => Omit<Edit, 'first' | 'end'>): void {
    const [mode, first] = [this.mode.net, this.editor.instances.length];
    this.edits.push({ ...change(mode), first, end: this.editor.instances.length });
    this.#stage = undefined;
  }

  /** Whether an input is free to be a clock or a reset in test. */
  isFree(port: number): boolean {
    const name = this.editor.nameOf(port);
    const isTaken = name === this.mode.name || this.options.reserved?.includes(name);
    return !isTaken && !this.circuit.testMode?.constraints?.has(name);
  }

  /** The net of an input port, which is added if the design lacks it. */
  input(name: string, option: string): number {
    const known = this.#addedPins.get(name);
    if (known !== undefined) return known;
    const port = this.ports.find(name, 'input', option);
    if (port !== undefined) this.ports.release(port, this.mode.net);
    const net = port ?? this.editor.addPort(name);
    this.#addedPins.set(name, net);
    return net;
  }

  #analyze(): Stage {
    const design = this.mode.declare(this.editor.design);
    const ports = portNets(design);
    // An existing pin will be held by the first repair, and may select a test clock already.
    const pin = ports.has(this.mode.name) ? [[this.mode.name, 1] as const] : [];
    const held = new Wiring(design, [...pin, ...(design.testMode?.constraints ?? [])]);
    const named = (design.testMode?.clocks ?? []).flatMap((name) => ports.get(name) ?? []);
    const clocks = new Set([...findClocks(held.connections, held.held), ...named]);
    const control = new ControlAnalysis(held.connections, held.held, clocks);
    return { instances: held.design.instances, tied: new Wiring(design), held, control, clocks };
  }
}
