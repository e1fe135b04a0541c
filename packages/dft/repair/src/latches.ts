import { OPEN } from '@core/design';
import { groupBy, moveBranches, traceBranch } from './trees.js';
import type { Workbench } from './workbench.js';

/** Opens the latches that no clock enables, with one gate for each enable. */
export function repairLatches(bench: Workbench): void {
  const { stage, editor } = bench;
  const { control, tied, held } = stage;
  const branches = [...bench.candidates(stage)].flatMap(([, instance]) => {
    const { storage } = instance.cell;
    if (storage?.kind !== 'latch' || control.opening(instance).opens !== 'any') return [];
    const leaf = held.evaluate(instance, storage.clock) === 1 ? undefined : tied.decidingPin(instance, storage.clock);
    return leaf && leaf.net !== OPEN ? [traceBranch(tied, leaf)] : [];
  });
  for (const group of groupBy(branches, ({ source }) => source).values()) {
    const [{ source, inverted }] = group;
    // Latches of the other level are left only in a design without clocks, and their tree may be this one.
    const alike = group.filter((branch) => branch.inverted === inverted);
    bench.edit((mode) => {
      const name = editor.nameOf(source);
      moveBranches(editor, tied, alike, editor.override(`${name}_test_open`, source, mode, inverted ? 0 : 1));
      bench.bypassed.push(source);
      for (const { pins } of alike) bench.settled.add(pins[0].instance.name);
      return { kind: 'latch', name, served: alike.length };
    });
  }
}
