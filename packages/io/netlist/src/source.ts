import { designOfNetlist, type Design } from '@core/design';
import type { Diagnostic } from '@core/diagnostics';
import type { Netlist } from '@core/netlist';

/** The power-up values that a file gives its flip-flops, by name. No test relies on them. */
export type InitialValues = ReadonlyMap<string, 0 | 1>;

/** What the readers of bench and AIGER return. */
export interface ReadNetlist {
  readonly netlist: Netlist;
  readonly initialValues?: InitialValues;
  readonly warnings: readonly Diagnostic[];
}

/** Adds the netlist's `design`, which is made when it is first read: most work on a netlist never asks for it. */
export function withDesign<Read extends ReadNetlist>(read: Read): Read & { readonly design: Design } {
  let design: Design | undefined;
  return {
    ...read,
    get design(): Design {
      return (design ??= designOfNetlist(read.netlist));
    },
  };
}
