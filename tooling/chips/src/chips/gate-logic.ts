import type { Feature } from './features.js';
import type { Sketch } from './sketch.js';

const GATES = ['AND2', 'NAND2', 'OR2', 'NOR2', 'XOR2', 'XOR2', 'AOI21', 'MUX2', 'SOPMUX', 'INV', 'BUF'];

/** Adds some cells, and returns the net that later logic may read. */
type Step = (sketch: Sketch, clocks: readonly string[]) => string;

const randomGate: Step = (sketch) => {
  const cell = sketch.random.pick(GATES);
  return sketch.gate(cell, sketch.random.below(16) === 0 ? [sketch.random.pick(["1'b0", "1'b1"])] : []);
};

function threeStateBus(sketch: Sketch): string {
  const { random } = sketch;
  const [bus, enable] = [sketch.net('bus'), sketch.pick()];
  sketch.gate('TBUF', [sketch.pick(), enable], bus);
  const other = [
    () => sketch.gate('INV', [enable]),
    () => sketch.gate('NOR2', [enable]),
    () => sketch.pick(),
    () => "1'b0",
  ];
  for (let left = random.pick([0, 1, 1, 1, 1, 2]); left > 0; left--)
    sketch.gate('TBUF', [sketch.pick(), other[random.pick([0, 0, 0, 1, 2, 2, 3])]()], bus);
  return bus;
}

function openDrain(sketch: Sketch): string {
  const wire = sketch.net('drain');
  for (let left = 1 + sketch.random.below(2); left > 0; left--) sketch.gate('DRAIN', [], wire);
  const direction = sketch.random.pick([undefined, 'output', 'inout'] as const);
  return direction ? sketch.port(wire, direction) : wire;
}

function bidirectionalPin(sketch: Sketch): string {
  return sketch.gate('TBUF', [], sketch.port(sketch.net('io'), 'inout'));
}

function weaklyHeld(cell: string): Step {
  return (sketch) => {
    const net = sketch.random.pick([threeStateBus, bidirectionalPin, cell === 'PULLUP' ? openDrain : threeStateBus])(
      sketch,
    );
    sketch.place(cell, { Y: net });
    return net;
  };
}

/** It either remembers a value or oscillates, unless `side` holds its first gate. */
function loop(sketch: Sketch, side: string): string {
  const back = sketch.net('loop');
  const first = sketch.gate('NAND2', [side, back]);
  return sketch.gate(sketch.random.pick(['NAND2', 'AND2', 'XOR2']), [first], back);
}

const STEPS: Partial<Record<Feature, Step>> = {
  'latch-high': (sketch, clocks) =>
    sketch.gate('LATH', [sketch.random.below(6) ? sketch.random.pick(clocks) : sketch.port('open')]),
  'latch-low': (sketch, clocks) => sketch.gate('LATL', [sketch.random.pick(clocks)]),
  'gated-latch': (sketch, clocks) => {
    const clock = sketch.random.pick(clocks);
    const gated = sketch.random.below(3)
      ? sketch.gate('ICG', [clock])
      : sketch.gate('AND2', [clock, sketch.port('we')]);
    return sketch.gate(sketch.random.pick(['LATH', 'LATH', 'LATL']), [gated]);
  },
  'clock-as-data': (sketch, clocks) =>
    sketch.gate(sketch.random.pick(['AND2', 'NOR2', 'XOR2']), [sketch.random.pick(clocks)]),
  bidirectional: bidirectionalPin,
  pad: (sketch) => {
    const [Y, PAD] = [sketch.net(), sketch.port(sketch.net('io'), 'inout')];
    const E = sketch.random.below(4) ? sketch.pick() : sketch.random.pick(["1'b0", "1'b1"]);
    sketch.place('IOPAD', { A: sketch.pick(), E, PAD, Y });
    return Y;
  },
  bus: threeStateBus,
  'open-drain': openDrain,
  'pull-up': weaklyHeld('PULLUP'),
  keeper: weaklyHeld('KEEPER'),
  diode: (sketch) => sketch.place('DIODE', { A: sketch.pick() }).pins.A,
  loop: (sketch) => loop(sketch, sketch.pick()),
  'cut-loop': (sketch) => loop(sketch, sketch.random.below(3) ? sketch.constrained('run', 0) : sketch.gate('TIE0')),
  'black-box': (sketch) => sketch.gate('macro'),
};

/** Adds the latches and the combinational cells of the features, in a random order among plain gates. */
export function addLogic(sketch: Sketch, has: ReadonlySet<Feature>, clocks: readonly string[]): void {
  const special = Object.entries(STEPS).flatMap(([feature, step]) => (has.has(feature as Feature) ? [step] : []));
  const plain = Array<Step>(Math.max(2, 4 - special.length) + sketch.random.below(3)).fill(randomGate);
  for (const step of sketch.random.shuffle([...special, ...plain])) sketch.offer(step(sketch, clocks));
}
