import { quote } from '@core/diagnostics';
import type { Circuit } from '../circuit.js';
import type { Design } from '../design.js';
import type { DesignEditor } from './editor.js';
import { pinError, type SharedPorts } from './shared-ports.js';

/** The input that turns repairs and shared pins on. A new port is added only when something needs it. */
export class TestModePin {
  readonly name: string;
  readonly #circuit: Circuit;
  readonly #editor: DesignEditor;
  readonly #ports: SharedPorts;
  #net?: number;

  constructor(circuit: Circuit, editor: DesignEditor, ports: SharedPorts, name = 'test_mode') {
    this.name = circuit.design.testModePin ?? name;
    this.#circuit = circuit;
    this.#editor = editor;
    this.#ports = ports;
  }

  /** Whether some logic reads it, from this edit or an earlier one. */
  get isUsed(): boolean {
    return this.#net !== undefined || this.#circuit.design.testModePin !== undefined;
  }

  /** Its net inside the chip. Throws an `InputError` for a pin that cannot stay at 1 throughout the tests. */
  get net(): number {
    return (this.#net ??= this.#take());
  }

  /** Holds the pin though no added logic reads it, as the design's own test logic may. */
  hold(): void {
    this.#net ??= this.#take();
  }

  /** The edited design, with the pin held in its test mode. */
  declare(design: Design): Design {
    const { testMode } = this.#circuit;
    if (!this.isUsed) return { ...design, testMode };
    const constraints = new Map([...(testMode?.constraints ?? []), [this.name, 1] as const]);
    return { ...design, testModePin: this.name, testMode: { ...testMode, constraints } };
  }

  #take(): number {
    const { name } = this;
    const { testMode, clocks, netOf } = this.#circuit;
    const port = this.#ports.find(name, 'input', '--test-mode');
    if (port === undefined) return this.#editor.addPort(name);
    const refuse = (why: string): never => {
      throw pinError(`${quote(name)} cannot be the test mode: ${why}`, 'Name another input with --test-mode.');
    };
    if (testMode?.supplies?.has(name)) refuse('it is a supply');
    if (testMode?.constraints?.get(name) === 0) refuse('it is constrained to 0');
    if (clocks.includes(netOf[port])) refuse('it is a clock');
    if (this.#ports.isDriven(port)) refuse('the design drives that pin too, and would turn the mode on by itself');
    return this.#ports.read(port);
  }
}
