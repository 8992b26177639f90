// npm runs `prepare` on install and pack, twice for a git URL, and before every `npx ledge` in the
// checkout. So this builds the kernels and dist/ only when their sources have changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './electron-runtime.ts';

const FOLDERS = ['core', 'cli', 'build', 'assets/atomic', 'assets/gos'];
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.types.json'];
const STAMP = join(ROOT, 'dist', '.sources');

function fingerprint(): string {
  const sources = FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(ts|json)$/.test(name))
      .map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...FILES, ...sources].sort()) {
    if (existsSync(join(ROOT, path))) hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== fingerprint()) {
  await import('./kernels.ts');
  // Taken after the kernels, which are sources too, and before the build that it vouches for.
  const built = fingerprint();
  await import('./build-node.ts');
  writeFileSync(STAMP, built);
}
