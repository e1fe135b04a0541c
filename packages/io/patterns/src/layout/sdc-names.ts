import type { Design, Instance } from '@core/design';
import type { Wiring } from '@core/design/internal';
import { verilogNames, type VerilogNames } from '@io/netlist/internal';

const NAMES_PER_LINE = 4;

/** The three modes of a design share its names. */
const spelt = new WeakMap<Design, VerilogNames>();

/** In braces Tcl leaves a name alone. The few characters that would end it, or make a pattern of it, match as `?`. */
const pattern = (name: string): string => name.replace(/[^!-~]|[*{}\\"`$;]|^-/g, '?');
const unescaped = (identifier: string): string => identifier.replace(/^\\(\S+) /, '$1');

function objects(command: string, names: readonly string[]): string {
  const words = names.map((name, index) => (index > 0 && index % NAMES_PER_LINE === 0 ? `\n  ${name}` : ` ${name}`));
  return `[${command} {${words.join('').trim()}}]`;
}

/** The objects of a design as a timing analyzer finds them in its Verilog. */
export class SdcNames {
  readonly #wiring: Wiring;
  readonly #names: VerilogNames;

  constructor(wiring: Wiring, design: Design) {
    this.#wiring = wiring;
    this.#names = spelt.get(design) ?? verilogNames(design);
    spelt.set(design, this.#names);
  }

  ports(nets: readonly number[]): string {
    return objects(
      'get_ports',
      nets.map((net) => pattern(unescaped(this.#names.nets[net])).replaceAll('/', '?')),
    );
  }

  implicitClock(): string {
    return objects('get_ports', [pattern(unescaped(this.#names.clock ?? ''))]);
  }

  /** Generic logic has no pins, and is left out. */
  pins(pins: readonly (readonly [Instance, string])[]): string | undefined {
    const names = pins.flatMap(([instance, pin]) => {
      const { origin } = instance.cell;
      const cell = instance.bank?.cell ?? instance.cell;
      const name = this.#names.instances[this.#wiring.indexOf(instance)];
      const isPin = cell.inputs.includes(pin) || cell.outputs.some((output) => output.name === pin);
      return origin === 'generic' || origin === 'wiring' || !isPin || name === undefined
        ? []
        : pattern(`${unescaped(name)}/${pin}`);
    });
    return names.length > 0 ? objects('get_pins', [...new Set(names)]) : undefined;
  }

  /** What drives a net. */
  source(net: number): string {
    const { connections } = this.#wiring;
    if (connections.isInput(net)) return this.ports([net]);
    const drivers = connections
      .driversOf(net)
      .map(({ instance, output }) => [instance, instance.cell.outputs[output].name] as const);
    return this.pins(drivers) ?? objects('get_nets', [pattern(unescaped(this.#names.nets[net]))]);
  }
}
