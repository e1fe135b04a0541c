export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function formatSize(bytes: number): string {
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The end of a hierarchical name says the most. */
export function shorten(name: string, length: number): string {
  return name.length > length ? `…${name.slice(1 - length)}` : name;
}
