// Asynchronous sets and resets that come from logic.
import { evaluate, OPEN, type Expression, type Instance } from '@core/design';
import { netOnPin } from '@core/design/internal';
import { chooseTestReset } from './test-reset.js';
import { dataNets, groupBy, keepDataReaders, moveBranches, traceBranch, type Branch } from './trees.js';
import type { Stage, Workbench } from './workbench.js';

/** A set or reset pin. It is active while the source of its branch is 1, or 0 if that is inverted. */
interface Sink {
  readonly branch: Branch;
  /** One pin for both the set and the reset of a flip-flop would make them race, so this one is held off. */
  readonly isRival: boolean;
  /** Set if the branch is the side input of a gate, and holding that still leaves the reset to this input. */
  readonly port?: number;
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

/**
 * Synthesis may copy the gate that joins a reset pin and an internal signal for each flip-flop. The source is then that
 * signal, and with it held off the pin is in control.
 */
function sideInput({ tied, control }: Stage, { source, inverted }: Branch): Pick<Sink, 'branch' | 'port'> | undefined {
  const driver = tied.connections.soleDriver(source);
  if (driver?.instance.inputs.length !== 2 || driver.instance.cell.storage) return undefined;
  const { instance } = driver;
  const { inputs: pins, outputs } = instance.cell;
  for (const [own, other] of [pins, pins.toReversed()]) {
    const known = control.of(instance, { op: 'pin', name: own });
    if (known.kind !== 'external' || known.port === undefined) continue;
    const isActive = (level: 0 | 1): boolean =>
      evaluate(outputs[driver.output].value, (pin) => (pin === other ? level : 'X')) === Number(!inverted);
    const net = netOnPin(instance, other);
    if (net !== OPEN && isActive(0) !== isActive(1))
      return { branch: traceBranch(tied, { instance, pin: other, net, inverted: isActive(0) }), port: known.port };
  }
  return undefined;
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
      const branch = traceBranch(tied, pin);
      const side = isRival || bench.options.reset ? undefined : sideInput(stage, branch);
      return [{ branch, isRival, ...side }];
    });
  });
}

/** Makes the net that some pins need in place of their source. */
function addControl(bench: Workbench, stage: Stage, sinks: readonly Sink[], connect: (net: number) => void): void {
  const { editor, ports } = bench;
  const [{ branch, isRival, port }] = sinks;
  const { source, inverted } = branch;
  bench.edit((mode) => {
    const isTied = stage.tied.valueOf(source) !== 'X';
    const reset = isRival || isTied || port !== undefined ? undefined : chooseTestReset(bench, stage, source);
    const [name, served] = [editor.nameOf(source), sinks.length];
    const hint = `${name.replace(/^1'b/, 'tie')}_test_reset`;
    bench.bypassed.push(source);
    if (!reset) {
      connect(editor.override(hint, source, mode, inverted ? 1 : 0));
      return { kind: 'reset', name, leaves: port === undefined ? undefined : editor.nameOf(port), served };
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
  const sinks = findSinks(bench, stage);
  const data = sinks.length > 0 ? dataNets(tied) : new Set<number>();
  for (const group of groupBy(sinks, ({ branch }) => branch.source).values()) {
    const kinds = groupBy(group, ({ branch, isRival, port }) => `${branch.inverted} ${isRival || port !== undefined}`);
    const [most, ...others] = [...kinds.values()].sort((a, b) => b.length - a.length);
    const branches = most.map(({ branch }) => branch);
    addControl(bench, stage, most, (net) => {
      keepDataReaders(editor, tied, data, branches);
      moveBranches(editor, tied, branches, net);
    });
    // Pins that need something else of the same source leave its tree.
    for (const few of others) {
      addControl(bench, stage, few, (net) => {
        for (const { pins, inverted } of few.map(({ branch }) => branch)) {
          const [leaf] = pins;
          editor.reconnect(tied.indexOf(leaf.instance), leaf.pin, () =>
            leaf.inverted === inverted ? net : editor.inverse(net),
          );
        }
      });
    }
  }
}
