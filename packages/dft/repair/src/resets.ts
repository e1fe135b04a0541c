// Asynchronous sets and resets that come from logic.
import { OPEN, type Expression, type Instance } from '@core/design';
import { netOnPin } from '@core/design/internal';
import { chooseTestReset } from './test-reset.js';
import { groupBy, moveBranches, traceBranch, type Branch } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

/** A set or reset pin. It is active while the source of its branch is 1, or 0 if that is inverted. */
interface Sink {
  readonly branch: Branch;
  /** One pin for both the set and the reset of a flip-flop would make them race, so this one is held off. */
  readonly isRival: boolean;
}

/** The pins of a set or a reset, each of which is inverted if it acts at 0. */
function pinsActing(instance: Instance, expression: Expression, inverted = false): Branch['pins'] {
  if (expression.op === 'pin')
    return [{ instance, pin: expression.name, net: netOnPin(instance, expression.name), inverted }];
  if (expression.op === 'not') return pinsActing(instance, expression.inputs[0], !inverted);
  // The other inputs of a product only give priority to the opposite force.
  const terms = 'inputs' in expression ? expression.inputs.slice(0, expression.op === 'and' ? 1 : undefined) : [];
  return terms.flatMap((term) => pinsActing(instance, term, inverted));
}

function findSinks(bench: Workbench, stage: Stage): Sink[] {
  const { control, tied } = stage;
  return [...bench.candidates(stage)].flatMap(([, instance]) => {
    const { clear, preset } = instance.cell.storage ?? {};
    const pins = [clear, preset].flatMap((part) => (part ? pinsActing(instance, part) : []));
    const states = pins.map(({ pin, inverted }) => {
      const known = control.of(instance, { op: 'pin', name: pin });
      if (known.kind === 'constant') return known.value === Number(inverted) ? 'off' : 'lost';
      return known.kind === 'external' ? 'controlled' : 'lost';
    });
    return pins.flatMap((pin, index): Sink[] => {
      if (states[index] !== 'lost' || pin.net === OPEN) return [];
      const isRival = states.includes('controlled') || states.indexOf('lost') < index;
      return [{ branch: traceBranch(tied, pin), isRival }];
    });
  });
}

/** Makes the net that some pins need in place of their source. */
function addControl(bench: Workbench, stage: Stage, sinks: readonly Sink[], connect: (net: number) => void): void {
  const { editor, ports } = bench;
  const [{ branch, isRival }] = sinks;
  const { source, inverted } = branch;
  bench.edit((mode) => {
    const isTied = stage.tied.valueOf(source) !== 'X';
    const reset = isRival || isTied ? undefined : chooseTestReset(bench, stage, source);
    const [name, served] = [editor.nameOf(source), sinks.length];
    const hint = `${name.replace(/^1'b/, 'tie')}_test_reset`;
    bench.bypassed.push(source);
    if (!reset) {
      connect(editor.override(hint, source, mode, inverted ? 1 : 0));
      return { kind: 'reset', name, served };
    }
    const [pin, inverts] = [ports.read(reset.port), inverted === (reset.active === 1)];
    connect(editor.mux(hint, mode, source, inverts ? editor.inverse(pin) : pin));
    return { kind: 'reset', name, pin: editor.nameOf(reset.port), inverted: inverts, served };
  });
}

/** Gives each internal set or reset one multiplexer at its source, or a gate that holds it off. */
export function repairResets(bench: Workbench): void {
  const { stage, editor } = bench;
  const { tied } = stage;
  for (const group of groupBy(findSinks(bench, stage), ({ branch }) => branch.source).values()) {
    const kinds = groupBy(group, ({ branch, isRival }) => `${branch.inverted} ${isRival}`);
    const [most, ...others] = [...kinds.values()].sort((a, b) => b.length - a.length);
    const branches = most.map(({ branch }) => branch);
    addControl(bench, stage, most, (net) => moveBranches(editor, tied, branches, net));
    // Pins that need something else of the same source leave its tree.
    for (const sinks of others) {
      addControl(bench, stage, sinks, (net) => {
        for (const { pins, inverted } of sinks.map(({ branch }) => branch)) {
          const [leaf] = pins;
          editor.reconnect(tied.indexOf(leaf.instance), leaf.pin, () =>
            leaf.inverted === inverted ? net : editor.inverse(net),
          );
        }
      });
    }
  }
}
