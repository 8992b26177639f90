// `npm run dist [-- TARGET...]` builds the packages that this machine can, and names the others.
import { join, relative } from 'node:path';
import { OUT_DIR, ROOT } from './electron-runtime.ts';
import { makePackages } from './package/make.ts';
import { buildApp } from './run-app.ts';

const wanted = process.argv.slice(2);
const release = join(process.env.LEDGE_OUT ? OUT_DIR : ROOT, 'release');
try {
  await buildApp();
  const { unpacked, files, skipped } = await makePackages(wanted, release);
  for (const path of [unpacked, ...files]) console.log(`Built ${relative(ROOT, path)}`);
  for (const { target, reason } of skipped) console.log(`Skipped ${target}: ${reason}.`);
  if (wanted.length > 0 && skipped.length > 0) process.exitCode = 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
