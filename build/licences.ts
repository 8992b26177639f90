// Bundling copies other people's code into Ledge, so their licences must travel with it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { OUT_DIR } from './electron-runtime.ts';

const LISTS = join(OUT_DIR, 'bundled');
const PACKAGE_FOLDER = /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

/** Notes which modules went into one part of the app. */
export const recordModules = (part: string): Plugin => ({
  name: 'record-modules',
  writeBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((file) =>
      file.type === 'chunk' ? file.moduleIds : [],
    );
    mkdirSync(LISTS, { recursive: true });
    writeFileSync(join(LISTS, `${part}.json`), JSON.stringify(modules));
  },
});

export const appModules = (): string[] =>
  readdirSync(LISTS).flatMap((list) => JSON.parse(readFileSync(join(LISTS, list), 'utf8')));

/** The licences of the packages that hold these modules. Packages with the same text share it. */
export function licenceTexts(modules: string[]): string {
  const folders = modules.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[1] ?? []);
  const packagesByText = new Map<string, string[]>();
  for (const folder of [...new Set(folders)].sort()) {
    const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
    const { name, version, license, author } = JSON.parse(read('package.json'));
    const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
    if (files.length === 0 && !license) throw new Error(`${name} is bundled but has no licence`);
    const text =
      files.map(read).join('\n\n') ||
      `By ${author?.name ?? author ?? 'its authors'}, under https://spdx.org/licenses/${license}.html`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  return [...packagesByText]
    .map(([text, packages]) => `${'='.repeat(80)}\n${packages.join('\n')}\n\n${text}\n`)
    .join('\n');
}
