import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, vi } from 'vitest';

const CORE = join(import.meta.dirname, '../../core');

/** Runs an example of the library, and checks that each `console.log` prints what its comment says. */
export async function checkExample(code: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'ledge-example-'));
  const file = join(folder, 'example.ts');
  const source = (_: string, entry: string) => JSON.stringify(join(CORE, entry, 'index.ts'));
  writeFileSync(file, code.replace(/'ledge\/(\w+)'/g, source));
  const printed: string[] = [];
  const log = vi
    .spyOn(console, 'log')
    .mockImplementation((...values) => void printed.push(format(...values)));
  await import(file).finally(() => {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  });
  expect(printed).not.toEqual([]);
  expect(printed).toEqual(
    [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, said]) => said),
  );
}
