// When control paths can bring a two-pattern test to an on-path while the off-paths stay stable.

/** A control path, as far as timing goes. An operand that is an input has no registers. */
export interface ControlPath {
  /** The input bits that it starts at. */
  readonly inputs: readonly number[];
  readonly registers: readonly { readonly id: number; readonly holds: boolean }[];
}

export type Condition = 1 | 2 | 3 | 4 | 5;

type Part = ControlPath['registers'];

const holdsOn = (part: Part): number => part.filter(({ holds }) => holds).length;

/** The two paths behind the point where they diverge (C′), or nothing if they are disjoint. */
function diverge(first: ControlPath, second: ControlPath): [Part, Part] | undefined {
  const placeOf = ({ id }: Part[0]): number => second.registers.findIndex((other) => other.id === id);
  const shared = first.registers.findLastIndex((register) => placeOf(register) >= 0);
  if (shared >= 0)
    return [first.registers.slice(shared + 1), second.registers.slice(placeOf(first.registers[shared]) + 1)];
  return first.inputs.some((net) => second.inputs.includes(net)) ? [first.registers, second.registers] : undefined;
}

/** Theorem 1: the first of its conditions that the control paths of an on-path (C1) and an off-path (C2) meet. */
export function conditionOf(on: ControlPath, off: ControlPath): Condition | undefined {
  const parts = diverge(on, off);
  if (!parts) return 1;
  const [first, second] = parts;
  if (Math.abs(first.length - second.length) >= 2) return 2;
  if (holdsOn(first) >= 2) return 3;
  if (holdsOn(second) >= 1) return 4;
  return holdsOn(first) >= 1 && second.length - first.length === 1 ? 5 : undefined;
}

/** Theorem 2: the control paths of two off-paths are disjoint, or cross a hold register once they have diverged. */
export function canCoexist(first: ControlPath, second: ControlPath): boolean {
  return diverge(first, second)?.some((part) => holdsOn(part) >= 1) ?? true;
}
