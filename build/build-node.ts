// Builds dist/: the `ledge` command, and the package's exports with their types.
import { execFileSync } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundleCli, bundleLibrary, ROOT } from './bundle-node.ts';

const dist = join(ROOT, 'dist');
await rm(dist, { recursive: true, force: true });
await Promise.all([bundleCli(join(dist, 'cli')), bundleLibrary(dist)]);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: ROOT, stdio: 'inherit' });
