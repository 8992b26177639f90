import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { filesInArguments } from '../../electron/main/file-arguments.ts';

test('switches and the app itself are not files to open', () => {
  const expected = [resolve('scans', 'a b.tif')];
  expect(filesInArguments(['electron', '--inspect=0', '.', 'a b.tif'], 'scans', true)).toEqual(
    expected,
  );
  expect(filesInArguments(['ledge', '--no-sandbox', 'a b.tif'], 'scans', false)).toEqual(expected);
});
