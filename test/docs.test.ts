import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { afterAll, expect, test, vi } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');

const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```[jt]s\n([^]*?)^```/gm)].map(([, code], n) => ({ page, n, code })),
);
const folder = mkdtempSync(join(tmpdir(), 'ledge-examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each(examples)(
  'the example in $page prints what its comments say',
  async ({ page, n, code }) => {
    const file = join(folder, `${page.replace(/\W/g, '-')}-${n}.ts`);
    const source = (_: string, entry: string) =>
      JSON.stringify(join(ROOT, 'core', entry, 'index.ts'));
    writeFileSync(file, code.replace(/'ledge\/(\w+)'/g, source));
    const printed: string[] = [];
    const log = vi
      .spyOn(console, 'log')
      .mockImplementation((...values) => void printed.push(format(...values)));
    await import(file).finally(() => log.mockRestore());
    expect(printed).not.toEqual([]);
    expect(printed).toEqual(
      [...code.matchAll(/^console\.log.*; \/\/ (.*)$/gm)].map(([, said]) => said),
    );
  },
);

const anchorsOf = (page: string) =>
  [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
