import type { Design } from './design.js';

/** Gives a name of a port, or of one of its bits, the design's own letter case if that does not count there, as in VHDL. */
export function portSpelling({ ignoresCase, ports, nets }: Design): (name: string) => string {
  const names = ignoresCase ? ports.flatMap(({ name, nets: bits }) => [name, ...bits.map((net) => nets[net])]) : [];
  const spellings = new Map(names.map((name) => [name.toLowerCase(), name]));
  return (name) => spellings.get(name.toLowerCase()) ?? name;
}
