import { InputError, quote } from '@core/diagnostics';
import { inputsBehind } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

const USUAL_CLOCK = /(^|[^a-z])(\w?clk|\w?ck|clock)/i;
const NEW_PIN = 'test_clock';

/** The clocks with how many flip-flops each controls, the busiest first. */
function rankClocks({ instances, control, clocks }: Stage): number[] {
  const counts = new Map(Array.from(clocks, (port) => [port, 0]));
  for (const instance of instances) {
    const { storage } = instance.cell;
    const clock = storage?.kind === 'flip-flop' ? control.of(instance, storage.clock) : undefined;
    if (clock?.kind === 'clock') counts.set(clock.port, (counts.get(clock.port) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a).map(([port]) => port);
}

/**
 * The input that is to stand in for a derived clock: the busiest clock that it is made from, else an input behind it
 * that is named like a clock, else the design's busiest clock, and else a new port.
 */
export function chooseTestClock(bench: Workbench, stage: Stage, sources: readonly number[]): number {
  const { editor, options } = bench;
  if (options.testClock !== undefined) {
    const port = bench.input(options.testClock, '--test-clock');
    if (bench.isFree(port)) return port;
    const message = `${quote(options.testClock)} cannot be the test clock: it is held, or is a scan pin`;
    throw new InputError({ code: 'cannot-scan', message, remedy: 'Name another input with --test-clock.' });
  }
  const { held } = stage;
  const behind = sources.flatMap((source) =>
    inputsBehind(held, source, (instance) => {
      const { storage } = instance.cell;
      return storage ? held.netsOf(instance, storage.clock) : instance.inputs;
    }),
  );
  const ranked = rankClocks(stage).filter((port) => bench.isFree(port));
  return (
    ranked.find((port) => behind.includes(port)) ??
    behind.find((port) => bench.isFree(port) && USUAL_CLOCK.test(editor.nameOf(port))) ??
    ranked.at(0) ??
    bench.input(NEW_PIN, '--test-clock')
  );
}
