import type { Feature } from './features.js';
import type { Placed, Sketch } from './sketch.js';

/** A flip-flop whose cell is not chosen yet. Its reset and its set are active low. */
interface Planned {
  readonly output: string;
  clock: string;
  falls?: boolean;
  reset?: string;
  set?: string;
}

/** Each feature changes a random flip-flop, so that features meet in one. The first is the source of internal controls. */
function planClocks(sketch: Sketch, has: ReadonlySet<Feature>, [first, ...others]: Planned[], clocks: string[]): void {
  const { random } = sketch;
  const change = (feature: Feature, clock: (planned: Planned) => string): void => {
    if (!has.has(feature)) return;
    const planned = random.pick(others);
    const [old, changed] = [planned.clock, clock(planned)];
    for (const each of others)
      if (each === planned || (each.clock === old && random.below(3) === 0)) each.clock = changed;
  };
  change('two-clocks', () => clocks[1]);
  change('divided-clock', () => first.output);
  change('bypassed-clock', () =>
    sketch.gate(random.pick(['MUX2', 'SOPMUX']), [first.output, random.pick(clocks), sketch.constrained('tm', 1)]),
  );
  change('and-gated-clock', ({ clock }) => sketch.gate('AND2', [clock, random.below(2) ? 'a' : sketch.port('en')]));
  change('clock-gate', ({ clock }) => sketch.gate('ICG', [clock]));
  change('two-node-clock-gate', ({ clock }) => sketch.gate('ICG2', [clock]));
  if (has.has('falling-edge')) random.pick(others).falls = true;
}

function planResets(sketch: Sketch, has: ReadonlySet<Feature>, all: Planned[]): void {
  const { random } = sketch;
  const [first, ...others] = all;
  const free = (among: Planned[]): Planned => random.shuffle([...among]).find(({ reset }) => !reset) ?? among[0];
  if (has.has('internal-reset'))
    free(others).reset = random.below(2)
      ? first.output
      : sketch.gate('NAND2', [first.output, random.pick(others).output]);
  if (has.has('bypassed-reset')) {
    const cause = random.below(2) ? first.output : sketch.gate('NAND2', [first.output, random.pick(others).output]);
    const mode = sketch.constrained('tm', 1);
    free(others).reset = random.below(2)
      ? sketch.gate('OR2', [mode, cause])
      : sketch.gate('MUX2', [cause, sketch.port('rn'), mode]);
  }
  if (has.has('decoded-reset')) {
    const [one, other] = [sketch.port('clr'), random.below(2) ? 'b' : sketch.port('sel')];
    free(all).reset = random.below(3)
      ? sketch.gate('OR2', [other, sketch.gate('INV', [one])])
      : sketch.gate(random.pick(['NAND2', 'XOR2']), [one, other]);
  }
  if (has.has('set-and-reset')) {
    const set = random.below(2) ? sketch.port('sn') : sketch.gate('INV', [sketch.port('set')]);
    Object.assign(free(all), { reset: sketch.port('rn'), set });
  }
  if (has.has('reset')) for (let left = 1 + random.below(2); left > 0; left--) free(all).reset ??= sketch.port('rn');
  if (has.has('set')) free(all).set ??= sketch.port(random.pick(['sn', 'rn']));
}

function placeFlipFlop(sketch: Sketch, { output, clock, falls, reset, set }: Planned): Placed {
  const controls = { ...(reset && { RN: reset }), ...(set && { SN: set }), Q: output };
  const suffix = `${set ? 'S' : ''}${reset ? 'R' : ''}`;
  if (falls && !set && sketch.random.below(3) > 0) return sketch.place(`DFFN${suffix}`, { CKN: clock, ...controls });
  return sketch.place(`DFF${suffix}`, { CK: falls ? sketch.gate('INV', [clock]) : clock, ...controls });
}

/**
 * Places the flip-flops with their clocks and resets, and offers their outputs. It returns the step that connects their
 * data pins, which comes after the logic.
 */
export function addFlipFlops(sketch: Sketch, has: ReadonlySet<Feature>, clocks: string[]): () => void {
  const { random } = sketch;
  const latches = (['latch-high', 'latch-low', 'gated-latch'] as const).filter((feature) => has.has(feature)).length;
  const room = 6 - latches - (has.has('multi-bit') ? 2 : 0);
  const count = Math.max(2, Math.min(room, 2 + random.below(3)));
  const planned = Array.from({ length: count }, (): Planned => ({
    output: sketch.offer(sketch.net('q')),
    clock: clocks[0],
  }));
  planClocks(sketch, has, planned, clocks);
  planResets(sketch, has, planned);
  const placed = planned.map((each) => placeFlipFlop(sketch, each));
  if (has.has('multi-bit')) {
    const [Q0, Q1] = [sketch.offer(sketch.net('q')), sketch.offer(sketch.net('q'))];
    placed.push(sketch.place('DFF2', { CK: random.pick(planned).clock, Q0, Q1 }));
  }
  return () => {
    if ((has.has('divided-clock') || has.has('bypassed-clock')) && random.below(3) > 0)
      placed[0].pins.D = sketch.gate(random.pick(['INV', 'NOR2']), [planned[0].output]);
    for (const { cell, pins } of placed)
      for (const pin of cell === 'DFF2' ? ['D0', 'D1'] : ['D']) if (!(pin in pins)) pins[pin] = sketch.pick();
  };
}
