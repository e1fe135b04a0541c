import { bitsOf, netsIn, type FlatDesign } from './flat-design.js';
import type { Verdict } from './run-files.js';

/**
 * Gives the line of design.v that a fault is on, by the name that `instrument` knows it by: `instance/PIN`, a net, or
 * `net->reader`, where the reader is a primitive's output, a register's clock pin or `(output)`.
 */
export function lineFinder(design: FlatDesign): (verdict: Verdict) => string {
  const [outputs, bidirectionals] = [bitsOf(design, 'output'), bitsOf(design, 'inout')];
  const cellNets = design.elements.flatMap((element) =>
    element.kind === 'cell' ? [...element.pins.values()].flatMap(netsIn) : [],
  );
  return ({ pin, site, status }) => {
    if (bidirectionals.includes(pin)) {
      // Whether the tester drives is no line of the chip. What it drives is only a part of what the pin carries.
      if (site.includes('$drive') || (site.includes('$value') && status === 'untestable')) return '';
      return site.endsWith('->(output)') ? `${pin}->(output)` : pin;
    }
    // Among cells, the name of an output is the port, and not the whole net.
    return outputs.includes(pin) && (site !== pin || cellNets.includes(pin)) ? `${pin}->(output)` : pin;
  };
}
