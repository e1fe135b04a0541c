// Brings the logic's outputs to the signature register, through trees of XOR gates.
import { OPEN } from '@core/design';
import type { TestModel } from '@dft/model';
import { OWN, type Domains } from './domains.js';
import type { Site } from './site.js';

/** Two wrong outputs in one tree hide each other, so neighbours go to different ones. */
const [MOST_TREES, FEWEST_LEAVES] = [8, 4];

export interface OutputTree {
  readonly root: number;
  readonly leaves: readonly number[];
}

/** The nets that decide a port inside the chip: in front of its pad and of three-state drivers. */
function sourcesOf({ editor, wiring }: Site, port: number): number[] {
  return wiring.connections.driversOf(port).flatMap(({ instance, output }) => {
    const { enable, weak } = instance.cell.outputs[output];
    if (!instance.cell.special && !enable && !weak) return port;
    const now = editor.instances[wiring.indexOf(instance)].inputs;
    return now.filter((_, pin) => {
      const net = instance.inputs[pin];
      return net !== port && net !== OPEN && wiring.valueOf(net) === 'X';
    });
  });
}

/** The one domain at whose edge a net changes. There is none for a net that follows several, or a clock, or a latch. */
function domainFinder(
  { circuit, clocks }: TestModel,
  { wiring, pins }: Site,
  domains: Domains,
): (net: number) => string | undefined {
  const { instances } = circuit.design;
  const latched = instances.flatMap(({ cell, outputs }) => (cell.storage?.kind === 'latch' ? outputs : []));
  const unsteady = wiring.reachOf(
    [...clocks.map((name) => pins.get(name) ?? OPEN), ...latched].filter((net) => net !== OPEN),
  );
  const sources = new Map([[OWN, wiring.connections.inputs.filter((net) => wiring.valueOf(net) === 'X')]]);
  for (const cell of domains.cells) {
    const own = instances[cell.instance].outputs.filter((net) => net !== OPEN);
    if (!sources.get(domains.of(cell))?.push(...own)) sources.set(domains.of(cell), own);
  }
  const reached = sources.size > 1 ? Array.from(sources, ([name, nets]) => [name, wiring.reachOf(nets)] as const) : [];
  return (net) => {
    const [first = OWN, ...others] = reached.flatMap(([name, nets]) => (nets.has(net) ? name : []));
    return unsteady.has(net) || others.length > 0 ? undefined : first;
  };
}

/** Copies of one signal would always cancel in a tree. */
function spread(nets: readonly number[], { wiring }: Site): number[][] {
  const count = Math.min(MOST_TREES, Math.ceil(nets.length / FEWEST_LEAVES));
  const trees = Array.from({ length: count }, () => new Map<number, number>());
  for (const net of nets) {
    const root = net < wiring.design.nets.length ? wiring.rootOf(net).net : net;
    const open = trees.filter((tree) => !tree.has(root));
    const tree = open.length > 0 ? open.reduce((a, b) => (b.size < a.size ? b : a)) : undefined;
    if (tree) tree.set(root, net);
    else if (trees.length < 2 * MOST_TREES) trees.push(new Map([[root, net]]));
  }
  return trees.map((tree) => [...tree.values()]);
}

/** The nets with the `unknown` names are left out. */
export function observeOutputs(
  model: TestModel,
  site: Site,
  domains: Domains,
  unknown: ReadonlySet<string>,
): OutputTree[] {
  const { editor, wiring } = site;
  const ports = model.circuit.design.ports.flatMap(({ direction, added, nets }) =>
    direction === 'input' || added ? [] : nets,
  );
  const domainOf = domainFinder(model, site, domains);
  const groups = new Map<string, number[]>();
  for (const net of new Set(ports.flatMap((port) => sourcesOf(site, port)))) {
    const domain = wiring.valueOf(net) !== 'X' || unknown.has(editor.nameOf(net)) ? undefined : domainOf(net);
    if (domain !== undefined && !groups.get(domain)?.push(net)) groups.set(domain, [net]);
  }
  return [...groups].flatMap(([domain, nets]) =>
    spread(nets, site).map((leaves) => ({
      root: domains.from(domain, site.xor('outputs', leaves)),
      leaves,
    })),
  );
}
