import type { Register } from '@core/design';

/**
 * Splits flip-flops into chains whose longest is as short as it can be. A chain has one clock, so there is at least one
 * for each. Its falling-edge flip-flops come first, since one behind a rising-edge flip-flop would copy the new value.
 */
export function planChains(registers: readonly Register[], count: number): Register[][] {
  const clocks = [...new Set(registers.map(({ clock }) => clock))];
  const groups = clocks.map((clock) => {
    const members = registers.filter((register) => register.clock === clock);
    return { members: members.sort((a, b) => Number(a.edge === 'rising') - Number(b.edge === 'rising')), chains: 1 };
  });
  for (let total = groups.length; total < Math.min(count, registers.length); total++) {
    groups.reduce((a, b) => (b.members.length / b.chains > a.members.length / a.chains ? b : a)).chains++;
  }
  return groups.flatMap(({ members, chains }) => {
    const start = (chain: number): number => Math.ceil((chain * members.length) / chains);
    return Array.from({ length: chains }, (_, chain) => members.slice(start(chain), start(chain + 1)));
  });
}
