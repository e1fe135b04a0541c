function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[/\\]/i.test(path);
}

/** The path of a file that another one names, relative to that one. */
export function beside(path: string, from: string): string {
  if (isAbsolute(path)) return path;
  return from.slice(0, Math.max(from.lastIndexOf('/'), from.lastIndexOf('\\')) + 1) + path.replace(/^(\.\/)+/, '');
}

export function within(folder: string, path: string): string {
  return beside(path, /^(\.[/\\]?)?$/.test(folder) ? '' : folder.replace(/[/\\]?$/, '/'));
}
