import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { replaceFile } from '../../../core/jobs/files/replace-file.ts';

const onPosix = test.skipIf(process.platform === 'win32');
let folder: string;
let path: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'ledge-replace-'));
  path = join(folder, 'work.ledge');
  writeFileSync(path, 'old');
});
afterEach(() => rmSync(folder, { recursive: true }));

onPosix('keeps the old file when the system takes only a part of the new one', () => {
  const module = new URL('../../../core/jobs/files/replace-file.ts', import.meta.url).href;
  const script = `import(${JSON.stringify(module)})
    .then(({ replaceFile }) => replaceFile(${JSON.stringify(path)}, new Uint8Array(2 ** 23)))
    .catch(({ code }) => console.log(code))`;
  const node = [process.execPath, '--import', 'tsx', '-e', script];
  const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 2048 && exec "$@"', 'sh', ...node]);
  expect(String(stdout).trim()).toBe('EFBIG');
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(folder)).toEqual(['work.ledge']);
});

onPosix('writes through a link, and keeps the permissions', async () => {
  chmodSync(path, 0o660);
  symlinkSync(path, join(folder, 'link'));
  await replaceFile(join(folder, 'link'), 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
  expect(statSync(path).mode & 0o777).toBe(0o660);
});

test('leaves the drafts of writes that are under way', async () => {
  const names = Array.from({ length: 20 }, (_, n) => `${n}.txt`);
  await Promise.all(names.map((name) => replaceFile(join(folder, name), name)));
  expect(names.map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(names);
  expect(readdirSync(folder)).toHaveLength(21);
});
