import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { bundleCli, ROOT } from '../../build/bundle-node.ts';

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Bundles the real command for one test file, inside the checkout so that it finds its libraries. */
export function useCli(cwd: string) {
  let dir = '';
  beforeAll(async () => {
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    dir = mkdtempSync(join(ROOT, '.cache', 'cli-'));
    await bundleCli(dir);
  });
  afterAll(() => rmSync(dir, { recursive: true, force: true }));

  return (...args: string[]) => {
    const child = spawn(process.execPath, [join(dir, 'main.js'), ...args], { cwd });
    const run: Run = { status: null, stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text));
    const ended = new Promise<Run>((resolve) =>
      child.on('close', (status) => resolve({ ...run, status })),
    );
    return Object.assign(ended, { child });
  };
}

export function json(run: Run) {
  if (run.status !== 0 || run.stderr) throw new Error(`status ${run.status}: ${run.stderr}`);
  return JSON.parse(run.stdout);
}
