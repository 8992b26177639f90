import { parse } from 'node:path';

/** A folder name for each file, distinct even on a disk that ignores case. */
export function folderNames(paths: string[]): string[] {
  const taken = new Set(['summary.csv']);
  return paths.map((path) => {
    // Windows drops trailing dots and spaces, and a name of dots would leave the folder.
    const stem = parse(path).name.replace(/[. ]+$/, '') || 'file';
    const key = (name: string): string => name.normalize().toLowerCase();
    let name = stem;
    for (let copy = 2; taken.has(key(name)); copy++) name = `${stem}-${copy}`;
    taken.add(key(name));
    return name;
  });
}
