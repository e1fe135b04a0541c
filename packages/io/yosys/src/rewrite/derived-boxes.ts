import { withWholeCharacters } from '@io/netlist/internal';
import type { Cell } from './module-editor.js';

interface Module {
  readonly attributes?: { readonly blackbox?: unknown; readonly hdlname?: string };
  readonly parameter_default_values?: Cell['parameters'];
  readonly cells?: Record<string, Cell>;
}

/** Yosys makes a module of its own for each set of parameters of a black box. Its instances get their type back, with those. */
export function withPlainBoxes(json: string): string {
  if (!json.includes('"$paramod')) return json;
  const { modules } = JSON.parse(withWholeCharacters(json)) as { modules: Record<string, Module> };
  for (const { cells = {} } of Object.values(modules)) {
    for (const [name, cell] of Object.entries(cells)) {
      const { attributes, parameter_default_values: parameters } = cell.type.startsWith('$paramod')
        ? modules[cell.type]
        : ({} as Module);
      if (attributes?.blackbox && attributes.hdlname)
        cells[name] = { ...cell, type: attributes.hdlname.replace(/^\\/, ''), parameters };
    }
  }
  return JSON.stringify({ modules });
}
