import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { openFile, readBytes, withCalibration, writeTiff } from '../../../core/formats/index.ts';
import { openAny } from '../../../core/jobs/sessions/open-any.ts';

const SAMPLE = 'assets/samples/simulated-terraces.tif';

afterEach(() => void vi.restoreAllMocks());

it.each([
  ['1,2\n2,3\n3,5\n4,7\nend of data\n', { code: 'line-not-read', line: 5 }],
  ['1,2,a\n2,3,b\n3,5,c\n4,7,d\n', { code: 'column-not-read', column: 3 }],
])('says where a diagnostic of %j applies, and derives the warnings', async (text, expected) => {
  const { diagnostics, warnings } = await readBytes(new TextEncoder().encode(text), 'a.csv');
  expect(diagnostics).toMatchObject([{ severity: 'warning', ...expected }]);
  expect(warnings).toEqual(diagnostics.map(({ message }) => message));
});

it('has no diagnostics for a sound file', async () => {
  expect(await openAny(SAMPLE, {})).toMatchObject({ warnings: [], diagnostics: [] });
});

it('names an unknown option of openFile, and the nearest known one', async () => {
  const { diagnostics, warnings } = await openFile(SAMPLE, { row: 1 } as object);
  expect(diagnostics).toMatchObject([{ code: 'unknown-option', option: 'row' }]);
  expect(warnings).toEqual([expect.stringContaining('"rows"')]);
});

it('warns on the console where the result has no diagnostics', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const raster = { width: 1, height: 1, data: Float32Array.of(1) };
  const [dataset] = (await readBytes(writeTiff(raster, { name: 'a' }), 'a')).channels;
  withCalibration(dataset, { heightUnit: 1e-9 });
  expect(warn).not.toHaveBeenCalled();
  writeTiff(raster, { pixel_size: [1, 1] } as object);
  withCalibration(dataset, { heightUnits: 1e-9 } as object);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/"pixel_size".*"pixelSize"/)],
    [expect.stringMatching(/"heightUnits".*"heightUnit"/)],
  ]);
});

it('documents every code of the readers', () => {
  const codes = readdirSync('core/formats', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [
      ...readFileSync(`core/formats/${name}`, 'utf8').matchAll(/\b(?:warning|info)\(\s*'(.+?)'/g),
    ])
    .map(([, code]) => code);
  const page = readFileSync('docs/formats.md', 'utf8');
  expect(codes).toContain('surplus-data');
  expect(codes.filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
});
