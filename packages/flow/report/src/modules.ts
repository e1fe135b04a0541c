// Coverage by module.
import { OPEN, type Circuit, type Design, type Instance } from '@core/design';
import { faultLine, FaultStatus, type FaultList, type GradedFaults } from '@core/faults';
import { lineNet, linePin, type Netlist } from '@core/netlist';

/** The faults of a module instance itself, without those of the instances inside it. */
export interface ModuleCoverage {
  /** Its path, with `/` between the levels. That of the top is empty. */
  readonly name: string;
  readonly total: number;
  readonly detected: number;
}

/** What synthesis tools call the gates that they make. */
const ANONYMOUS = /(^|[/.])(_\d+_|[gu]\d+)$/i;
/** A generate block is a scope in a name, but no module. */
const GENERATED = /(^|\/)genblk\d+(\[\d+\])?(?=\/|$)/g;

function parent(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('/')));
}

/** In a netlist that another tool has flattened, the levels may be parted by dots. */
function pathIn(name: string): string {
  return parent(name.includes('/') ? name : name.replaceAll('.', '/'))
    .replace(GENERATED, '')
    .replace(/^\//, '');
}

/** Gives each instance without a module that of the nearest one with a module that it feeds, or else that feeds it. */
function spread({ instances, nets }: Design, modules: (string | undefined)[]): void {
  for (const [from, to] of [
    ['inputs', 'outputs'],
    ['outputs', 'inputs'],
  ] as const) {
    const beside = nets.map((): number[] | undefined => undefined);
    instances.forEach((instance, index) => {
      for (const net of modules[index] === undefined ? instance[to] : [])
        if (net !== OPEN) (beside[net] ??= []).push(index);
    });
    const known = new Set([...modules.keys()].filter((index) => modules[index] !== undefined));
    for (const index of known) {
      for (const other of instances[index][from].flatMap((net) => beside[net] ?? [])) {
        modules[other] ??= modules[index];
        known.add(other);
      }
    }
  }
}

/** An added tie cell that serves one module belongs to it. */
function withTies({ instances }: Design, modules: string[]): string[] {
  instances.forEach(({ added, inputs, outputs }, index) => {
    if (!added || inputs.length > 0) return;
    const served = new Set(
      modules.filter((_, reader) => instances[reader].inputs.some((net) => net !== OPEN && outputs.includes(net))),
    );
    if (served.size === 1) [modules[index]] = served;
  });
  return modules;
}

/**
 * Gates that have a path in their own names settle the matter. Where synthesis has left paths only in the names of nets,
 * a gate belongs to the module of its output, or else to that of the logic which it feeds.
 */
function modulesOfInstances(design: Design): string[] {
  const { instances, nets, ports, hasOwnNames } = design;
  const shown = ({ outputs }: Instance): string =>
    outputs.map((net) => (net === OPEN ? '' : pathIn(nets[net]))).find(Boolean) ?? '';
  const isNamed =
    hasOwnNames ??
    instances.some(({ name, cell }) => cell.origin !== 'wiring' && ANONYMOUS.test(name) && pathIn(name) !== '');
  // The dots in the net names of bench files are no hierarchy.
  const hasCells = instances.some(({ cell }) => cell.origin === 'library');
  if (isNamed || !hasCells)
    return withTies(
      design,
      instances.map(({ name, module }) => module ?? (hasOwnNames || !hasCells ? parent(name) : pathIn(name))),
    );
  const onPorts = new Set(ports.flatMap((port) => port.nets));
  const modules = instances.map((instance) => {
    const { name, cell, outputs } = instance;
    const own = cell.origin === 'wiring' ? '' : pathIn(name) || shown(instance);
    const isAtTop = !ANONYMOUS.test(name) && cell.origin !== 'wiring';
    const hasTopName = outputs.some(
      (net) => net !== OPEN && !onPorts.has(net) && !/^(_\d+_|n(et)?_?\d+)$/.test(nets[net]),
    );
    return own || (isAtTop || (cell.storage && hasTopName) ? '' : undefined);
  });
  if (modules.some(Boolean)) spread(design, modules);
  return modules.map((module) => module ?? '');
}

/** The gate that a fault is on, or that it enters. */
function gateOf(netlist: Netlist, fault: number): number {
  const pin = linePin(netlist, faultLine(fault));
  return pin < 0 ? lineNet(netlist, faultLine(fault)) : netlist.pinGate[pin];
}

/** For each fault of a list, the path in the name of its cell or its gate. */
export function modulesByName(netlist: Netlist, { pins, faults }: FaultList): (index: number) => string {
  return (index) => parent(pins ? parent(pins[index]) : netlist.names[gateOf(netlist, faults[index])]);
}

/** For each fault of a list, the path of the module that holds it. */
export function modulesOfFaults({ design, netlist, netOf }: Circuit, list: FaultList): (index: number) => string {
  const modules = modulesOfInstances(design);
  const { pins } = list;
  if (modules.every((module) => module === '')) return () => '';
  const byName = new Map(design.instances.map(({ name, bank }, index) => [bank?.name ?? name, modules[index]]));
  if (pins) return (index) => byName.get(parent(pins[index])) ?? '';
  const byNet = new Map<number, string>();
  design.instances.forEach(({ cell, outputs }, index) => {
    for (const net of cell.origin === 'wiring' ? [] : outputs) if (net !== OPEN) byNet.set(netOf[net], modules[index]);
  });
  return (index) => {
    const net = gateOf(netlist, list.faults[index]);
    // The gates inside a cell are named after it.
    const name = netlist.names[net];
    return byNet.get(net) ?? byName.get(name.replace(/\$[^/]*$/, '')) ?? byName.get(parent(name)) ?? parent(name);
  };
}

/** In the order of the paths. */
export function describeModules({ status }: GradedFaults, moduleOf: (index: number) => string): ModuleCoverage[] {
  const modules = new Map([['', { name: '', total: 0, detected: 0 }]]);
  status.forEach((verdict: FaultStatus, index) => {
    const name = moduleOf(index);
    const module = modules.get(name) ?? { name, total: 0, detected: 0 };
    modules.set(name, module);
    module.total++;
    if (verdict === FaultStatus.Detected || verdict === FaultStatus.Implied) module.detected++;
  });
  return [...modules.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
