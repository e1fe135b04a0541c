// Every clock pulses in every cycle of a self-test. Where one samples what another launches, their skew would decide the
// value, so such a design runs its test on a single clock.
import { lowerDesign, mapToLibrary, OPEN, type Design } from '@core/design';
import { withDesign, type TestModel } from '@dft/model';
import { entriesOf, replaceEntries } from './entries.js';
import type { ScannedLogic } from './insert.js';
import { Site } from './site.js';

/** The clock that stands in for the others, and those, by name. There is none if no path joins two clocks. */
export function chooseOneClock({ circuit, clocks }: TestModel): { kept: string; replaced: string[] } | undefined {
  const { unknowns, registers, netlist } = circuit;
  if (clocks.length < 2 || !unknowns.some(({ cause }) => cause === 'clock-crossing')) return undefined;
  const cellsOn = (name: string): number => registers.filter(({ clock = -1 }) => netlist.names[clock] === name).length;
  const [kept, ...replaced] = clocks.toSorted((a, b) => cellsOn(b) - cellsOn(a));
  return { kept, replaced };
}

/**
 * A multiplexer behind each other clock's pin brings that clock in while the test runs. Behind a JTAG port all clocks are
 * TCK anyway. There a wire says so to the simulation of the logic, and `withClocksApart` takes it away again.
 */
export function withOneClock(logic: ScannedLogic): ScannedLogic {
  const { model, oneClock, prefix, start, isBehindPort } = logic;
  if (!oneClock) return logic;
  const { design, testMode } = model.circuit;
  const site = new Site(model, prefix);
  const { editor, ports, pins } = site;
  const clock = ports.read(pins.get(oneClock.kept) ?? OPEN);
  const [select, wires] = [design.nets.indexOf(start), new Map<number, number>()];
  const standIn = (net: number, source: number): number => {
    if (!isBehindPort) return editor.mux(`${prefix}clock`, select, net, source);
    const wire = editor.addNet(`${prefix}clock`);
    wires.set(editor.instances.length, net);
    editor.alias(wire, source);
    return wire;
  };
  const entries = oneClock.replaced.flatMap((name) => entriesOf(site, pins.get(name) ?? OPEN));
  const muxes = new Map(
    entries.map(({ net, inverted }) => [net, standIn(net, inverted ? editor.inverse(clock) : clock)]),
  );
  replaceEntries(site, muxes);
  // The flip-flops behind a multiplexer may lag, like those of a repaired clock. The pins stay clocks for the other modes.
  const { repaired = { clocks: [], names: new Set<string>(), opensLoops: false } } = design;
  const changed = { ...editor.design, repaired: { ...repaired, clocks: [...repaired.clocks, ...muxes.values()] } };
  const circuit = lowerDesign(mapToLibrary(changed, model.library), { ...testMode, clocks: model.clocks });
  return { ...logic, model: withDesign(model, circuit), wires };
}

/** A design that was made from such logic, with each of those wires on its own clock. */
export function withClocksApart(design: Design, { wires }: ScannedLogic): Design {
  const instances = design.instances.map((instance, index) => {
    const net = wires?.get(index);
    return net === undefined ? instance : { ...instance, inputs: [net] };
  });
  return { ...design, instances };
}
