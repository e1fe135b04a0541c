import type { Circuit } from '@core/design';
import type { PathSet } from '@core/faults';
import { GateType, lineNet, linePin, type Line } from '@core/netlist';

/** An object of a timing analyzer: the command that finds it, and its name. */
type TimingObject = readonly [command: string, name: string];

/**
 * In braces Tcl leaves a name alone, but the analyzer would take some characters for a pattern or for its end. Others
 * cannot stand in Verilog, where the name could then be that of another object.
 */
const UNSAFE = /[^!-~]|[*?{}\\"`]|\/\//;

/** The names of a netlist's lines in SDC. A line has none if it is inside a cell, or if its name cannot be written. */
export class SdcNames {
  readonly #circuit: Circuit;
  readonly #cells: ReadonlyMap<number, string>;
  readonly #nets: ReadonlyMap<number, string>;

  constructor(circuit: Circuit) {
    const { design, registers, netOf } = circuit;
    this.#circuit = circuit;
    this.#nets = new Map(design.nets.map((name, net) => [netOf[net], name]));
    this.#cells = new Map(
      registers.map(({ net, instance }) => {
        const { name, cell } = design.instances[instance];
        // Synthesis gives this name to the cell that it makes of a `reg`.
        return [net, cell.origin === 'generic' ? name.replace(/(\[\d+\])*$/, '_reg$&') : name];
      }),
    );
  }

  from(net: number): TimingObject | undefined {
    const { types, names } = this.#circuit.netlist;
    return types[net] === GateType.Input
      ? this.#object('get_ports', names[net])
      : this.#object('get_cells', this.#cells.get(net));
  }

  through(line: Line): TimingObject | undefined {
    const { pinOfLine } = this.#circuit;
    return pinOfLine ? this.#object('get_pins', pinOfLine.get(line)) : this.#object('get_nets', this.#nets.get(line));
  }

  to(line: Line): TimingObject | undefined {
    const { netlist } = this.#circuit;
    const pin = linePin(netlist, line);
    return pin < 0 ? this.#object('get_ports', netlist.names[lineNet(netlist, line)]) : this.from(netlist.pinGate[pin]);
  }

  #object(command: string, name: string | undefined): TimingObject | undefined {
    return name === undefined || UNSAFE.test(name) || name.startsWith('-') ? undefined : [command, name];
  }
}

export interface SdcEntry {
  readonly comments: readonly string[];
  readonly cycles: number;
  readonly sets: readonly PathSet['steps'][];
}

/** A backslash at the end would make the next line part of the comment. */
const comment = (text: string): string => `# ${text.replace(/[\r\n\\]/g, ' ')}\n`;

/** The objects of one step are all of a kind. Those without a name are left out, which only narrows the exception. */
function selectionOf(steps: PathSet['steps'], names: SdcNames): string | undefined {
  const options = steps.map((lines, step) => {
    const option = step === 0 ? 'from' : step === steps.length - 1 ? 'to' : 'through';
    const objects = lines.map((line) => names[option](line)).filter((object) => object !== undefined);
    return objects.length === 0
      ? undefined
      : `-${option} [${objects[0][0]} {${objects
          .map(([, name]) => name)
          .sort()
          .join(' ')}}]`;
  });
  return options.includes(undefined) ? undefined : options.join(' \\\n  ');
}

export function formatSdc(header: readonly string[], entries: readonly SdcEntry[], names: SdcNames): string {
  const blocks = entries.map(({ comments, cycles, sets }) => {
    const commands =
      cycles === Infinity
        ? ['set_false_path']
        : [`set_multicycle_path -setup ${cycles}`, `set_multicycle_path -hold ${cycles - 1}`];
    const selections = sets.flatMap((steps) => selectionOf(steps, names) ?? []);
    const lines = selections.flatMap((selection) => commands.map((command) => `${command} \\\n  ${selection}\n`));
    return [...comments.map(comment), ...lines].join('');
  });
  return [header.map(comment).join(''), ...blocks].join('\n');
}
