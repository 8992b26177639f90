import { readFile } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';

const KEPT = 10;

/** A convenience only: a list that cannot be read or written never gets in the user's way. */
export class RecentFiles {
  paths: string[] = [];

  constructor(
    private readonly listPath: string,
    private readonly onChange: (paths: string[]) => void,
  ) {}

  async load(): Promise<void> {
    this.paths = await readFile(this.listPath, 'utf8')
      .then((text) => z.array(z.string()).parse(JSON.parse(text)))
      .catch(() => []);
  }

  async add(path: string): Promise<void> {
    this.paths = [path, ...this.paths.filter((other) => other !== path)].slice(0, KEPT);
    this.onChange(this.paths);
    await writeFileAtomic(this.listPath, JSON.stringify(this.paths)).catch(console.warn);
  }
}
