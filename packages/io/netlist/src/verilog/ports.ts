import type { Signal } from '@core/design';
import { quote } from '@core/diagnostics';
import type { BoxPort } from './black-boxes.js';
import type { Body } from './body.js';
import type { Sources } from './sources.js';
import { namesIn, widthOf, type Module, type Range } from './syntax.js';
import { targetsOf } from './values.js';
import { naturalWidth } from './widths.js';

/** The ports of a module, checked against its declarations. */
export function portsOf(module: Module, sources: Sources): BoxPort[] {
  const [names, inner] = [new Set<string>(), new Set<string>()];
  const ports = module.ports.map(({ at, name, value }) => {
    if (names.has(name))
      throw sources.error(at, 'duplicate-name', `the port ${quote(name)} is listed twice`, 'Remove one.');
    names.add(name);
    const nets = value ? namesIn(value) : [name];
    for (const net of nets) inner.add(net);
    const [direction, ...others] = new Set(nets.map((net) => module.declarations.get(net)?.direction));
    if (direction && others.length === 0) return { name, direction, range: module.declarations.get(name)?.range };
    throw sources.error(
      at,
      'syntax',
      `the port ${quote(name)} has no direction`,
      'Declare it as input, output or inout.',
    );
  });
  for (const [name, { at, direction }] of module.declarations) {
    if (!direction || inner.has(name)) continue;
    throw sources.error(
      at,
      'syntax',
      `${quote(name)} is not in the list of ports`,
      'Add it there, or declare it as a wire.',
    );
  }
  return ports;
}

function signalAt(first: number, name: string, range: Range | undefined): Signal {
  return { name, ...(range && { range }), nets: Array.from({ length: widthOf(range) }, (_, offset) => first + offset) };
}

/** Gives a body its declared nets, buses and ports. */
export function declareNets(body: Body): void {
  const { module, sources } = body;
  for (const [name, { at, direction, type, range }] of module.declarations) {
    body.at = at;
    const first = body.declare(name, range);
    if (range && !direction) body.buses.push(signalAt(first, name, range));
    if (direction === 'input' || direction === 'inout' || !type?.startsWith('supply')) continue;
    for (const net of signalAt(first, name, range).nets) body.drive(net, type === 'supply1' ? '1' : '0');
  }
  portsOf(module, sources).forEach(({ name, direction, range }, index) => {
    const { at, value } = module.ports[index];
    if (!value) return void body.ports.push({ ...signalAt(body.firstNet(name, at), name, range), direction });
    // Design Compiler gathers the bits of a bus port in the header: .data({\data[1] , \data[0] }).
    if (direction === 'inout') throw sources.notStructural(at, 'an inout port with an expression');
    body.at = at;
    const width = naturalWidth(body, value);
    const gathered = value.kind === 'concatenation' || width > 1 ? ([width - 1, 0] as const) : undefined;
    const port = signalAt(body.addNets(name, gathered), name, gathered);
    targetsOf(body, value).forEach((inner, bit) => {
      const outer = port.nets[width - 1 - bit];
      if (direction === 'input') body.drive(inner, outer);
      else body.drive(outer, inner);
    });
    body.ports.push({ ...port, direction });
  });
}
