import type { Random } from '@core/execution';
import { LIBERTY } from './cells.js';
import type { ChipBody } from './chip.js';
import type { Feature } from './features.js';
import { addLogic } from './gate-logic.js';
import { addFlipFlops } from './gate-storage.js';
import { Sketch } from './sketch.js';
import { writeSketch } from './write-sketch.js';

/** Shows most of what nothing reads. The rest stays dead, which makes untestable faults. */
function addOutputs(sketch: Sketch): void {
  const inner = (nets: Iterable<string>): string[] => [...nets].filter((net) => !sketch.ports.has(net));
  for (const net of inner(sketch.unread)) if (sketch.random.below(8) > 0) sketch.port(net, 'output');
  const last = sketch.pick();
  sketch.port(sketch.ports.has(last) ? sketch.gate('XOR2', [last]) : last, 'output');
}

/** The names of the ports say nothing, so only the power pins give them away. */
function addSupplies(sketch: Sketch): Map<string, 0 | 1> {
  const direction = sketch.random.pick(['input', 'inout'] as const);
  const [VDD, VSS] = [sketch.port('rail_a', direction), sketch.port('rail_b', direction)];
  for (const { cell, pins } of sketch.instances) if (cell !== 'macro') Object.assign(pins, { VDD, VSS });
  return new Map([
    [VDD, 1],
    [VSS, 0],
  ]);
}

/** A netlist of the cells of `LIBERTY`. */
export function gateChip(random: Random, has: ReadonlySet<Feature>): ChipBody {
  const sketch = new Sketch(random);
  const pins = (has.has('two-clocks') ? ['clk', 'clk2'] : ['clk']).map((pin) => sketch.port(pin));
  const clocks = [...pins];
  if (has.has('clock-pad')) {
    clocks[0] = sketch.net('core_clk');
    sketch.place('IOPAD', { A: "1'b0", E: "1'b0", PAD: sketch.port('clk', 'inout'), Y: clocks[0] });
  }
  for (const pin of ['a', 'b', 'c'].slice(0, 2 + random.below(2))) sketch.offer(sketch.port(pin));
  const connectData = addFlipFlops(sketch, has, clocks);
  addLogic(sketch, has, clocks);
  connectData();
  addOutputs(sketch);
  const supplies = has.has('supplies') ? addSupplies(sketch) : new Map<string, 0 | 1>();
  const inner = has.has('submodule') ? random.shuffle([...sketch.instances]).slice(0, 1 + random.below(4)) : [];
  // Nothing in an AND gate says which of its inputs is the clock.
  const namesClocks = has.has('and-gated-clock') || has.has('gated-latch') || random.below(4) === 0;
  return {
    source: writeSketch(sketch, inner),
    options: {
      library: LIBERTY,
      constraints: sketch.constraints,
      clocks: namesClocks ? pins : [],
      supplies: new Map(),
    },
    supplies,
  };
}
