import type { Design } from '../design.js';

/** A prefix such as `stem_` with which no net and no instance of a design begins, so that added logic can be known by it. */
export function freePrefix({ nets, instances }: Design, stem: string): string {
  const names = [...nets, ...instances.map(({ name }) => name)];
  let prefix = `${stem}_`;
  for (let number = 1; names.some((name) => name.startsWith(prefix)); number++) prefix = `${stem}${number}_`;
  return prefix;
}
