import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** Gives paths in a folder that is removed after the test file. */
export function useScratch() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'ledge-')));
  afterAll(() => rmSync(dir, { recursive: true, force: true }));
  return (...names: string[]) => join(dir, ...names);
}
