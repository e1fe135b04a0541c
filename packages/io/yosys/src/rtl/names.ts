import { isNet, type Bit, type Wire, type WordModule } from './words.js';

interface Place {
  readonly name: string;
  readonly wire: Wire;
  readonly position: number;
}

function indexAt({ bits, offset = 0, upto }: Wire, position: number): number {
  return offset + (upto ? bits.length - 1 - position : position);
}

function spell({ name, wire, position }: Place, width = 1): string {
  if (width === wire.bits.length && (width > 1 || !wire.offset)) return name;
  return `${name}[${width > 1 ? `${indexAt(wire, position + width - 1)}:` : ''}${indexAt(wire, position)}]`;
}

/** The user's names for bits and words. */
export class Names {
  readonly #places = new Map<Bit, Place[]>();
  readonly #taken = new Set<string>();

  constructor({ netnames, ports }: WordModule) {
    const rank = ([name, { attributes }]: [string, Wire]): number =>
      attributes?.register ? 0 : Object.hasOwn(ports, name) ? 1 : 1 + name.split(/[./]/).length;
    const visible = Object.entries(netnames).filter(([name]) => !name.startsWith('$'));
    for (const [name, wire] of visible.sort((a, b) => rank(a) - rank(b)))
      wire.bits.forEach((bit, position) => {
        const place = { name: name.replace(/^\\/, ''), wire, position };
        if (isNet(bit) && !this.#places.get(bit)?.push(place)) this.#places.set(bit, [place]);
      });
  }

  /** The signals that a bit belongs to. */
  signals(bit: Bit): string[] {
    return (this.#places.get(bit) ?? []).map(({ name }) => name);
  }

  /** A signal that is these bits, or else a part of one. */
  of(bits: readonly Bit[]): string | undefined {
    const fitting = (this.#places.get(bits[0]) ?? []).filter(({ wire, position }) =>
      bits.every((bit, index) => wire.bits[position + index] === bit),
    );
    const place = fitting.find(({ wire }) => wire.bits.filter(isNet).length === bits.length);
    if (place) return place.wire.bits.length === 1 ? spell(place) : place.name;
    return fitting.length > 0 ? spell(fitting[0], bits.length) : undefined;
  }

  /** `name`, with a number after it if a module has it already. */
  claim(name: string): string {
    let free = name;
    for (let count = 2; this.#taken.has(free); count++) free = `${name}#${count}`;
    this.#taken.add(free);
    return free;
  }

  isTaken(name: string): boolean {
    return this.#taken.has(name);
  }
}
