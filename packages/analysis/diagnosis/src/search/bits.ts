// An explanation is as good as it is short: the bits that name its defects, and those that correct what they predict.

/** The bits that say how many of `total` things are chosen, and which. None are needed to choose nothing. */
export function bitsToChoose(total: number, chosen: number): number {
  if (chosen === 0) return 0;
  const share = Math.min(chosen / total, 1);
  const entropy = share === 1 ? 0 : -share * Math.log2(share) - (1 - share) * Math.log2(1 - share);
  return total * entropy + Math.log2(1 + chosen) + 2;
}
