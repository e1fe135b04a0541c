/** The bytes of addresses that this process may have, as `ulimit -v` sets them. Only Linux enforces such a limit. */
export function addressLimit(): number {
  try {
    const limits = process.getBuiltinModule('node:fs').readFileSync('/proc/self/limits', 'utf8');
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}
