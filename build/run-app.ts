import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'electron-vite';
import { ROOT } from './electron-runtime.ts';

export const VITE_CONFIG = join(ROOT, 'build', 'electron.vite.config.ts');

export const buildApp = (): Promise<void> => build({ configFile: VITE_CONFIG, logLevel: 'warn' });

/** Runs a program in this terminal and takes over its exit status. */
export function runProgram([command, ...args]: string[], cwd = ROOT): void {
  const { status, error } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  process.exitCode = status ?? 1;
}
