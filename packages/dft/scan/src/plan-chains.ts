import type { Register } from '@core/design';

export interface ChainPlan {
  readonly count: number;
  readonly mixClocks?: boolean;
  /** Flip-flops of one clock on different branches may see its edges at different times. */
  readonly branchOf: (register: Register) => number;
  /** Orders flip-flops that may come in any order, after the one that is given, if any. */
  readonly order?: (registers: readonly Register[], after: Register | undefined) => readonly Register[];
}

function groupBy(registers: readonly Register[], keyOf: (register: Register) => unknown): Register[][] {
  const groups = new Map<unknown, Register[]>();
  for (const register of registers)
    if (!groups.get(keyOf(register))?.push(register)) groups.set(keyOf(register), [register]);
  return [...groups.values()];
}

/** Falling-edge flip-flops come first, since one behind a rising-edge flip-flop would copy the new value. */
function lineUp(registers: readonly Register[], { branchOf, order }: ChainPlan): Register[] {
  const runs = (['falling', 'rising'] as const)
    .flatMap((wanted) =>
      groupBy(
        registers.filter(({ edge }) => edge === wanted),
        ({ clock }) => clock,
      ),
    )
    .flatMap((domain) => groupBy(domain, branchOf));
  return runs.reduce<Register[]>((line, run) => line.concat(order?.(run, line.at(-1)) ?? run), []);
}

/** Splits flip-flops into chains whose longest is as short as it can be. Unless clocks may mix, each has its own. */
export function planChains(registers: readonly Register[], plan: ChainPlan): Register[][] {
  const groups = groupBy(registers, ({ clock }) => plan.mixClocks || clock).map((members) => ({
    members: lineUp(members, plan),
    chains: 1,
  }));
  for (let total = groups.length; total < Math.min(plan.count, registers.length); total++) {
    groups.reduce((a, b) => (b.members.length / b.chains > a.members.length / a.chains ? b : a)).chains++;
  }
  return groups.flatMap(({ members, chains }) => {
    const start = (chain: number): number => Math.ceil((chain * members.length) / chains);
    return Array.from({ length: chains }, (_, chain) => members.slice(start(chain), start(chain + 1)));
  });
}
