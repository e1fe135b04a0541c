/** The name of a design whose format gives it none: the file's, without folder, `.gz` and extension. */
export function designName(file: string): string {
  const base = file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  const name = base.replace(/\.gz$/i, '').replace(/\.[a-z]\w*$/i, '');
  return /^\.*$/.test(name) ? 'design' : name;
}
