import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { encodeImage, openFile, pixelSize, writeTiff } from '../../core/formats/index.ts';
import { loadSession } from '../../core/jobs/sessions/session-files.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';

const scratch = useScratch();
const cli = useCli(scratch());
const ledge = (line: string) => cli(...line.split(' '));

// Two terraces, 0.3 apart, with no calibration.
const data = new Float32Array(1200).map((_, n) => (n % 40 < 20 ? 0 : 0.3) + 1e-3 * Math.sin(n * n));
writeFileSync(scratch('bare.tif'), writeTiff({ width: 40, height: 30, data }));
writeFileSync(scratch('metres.tif'), writeTiff({ width: 40, height: 30, data }, { unit: 'm' }));
const axes = [2, 15, 40].map((size) => ({ size, offset: 0, scale: 1, unit: '' }));
const stack = { name: '', data, axes, signal: 'image' as const, unit: '', metadata: {} };
writeFileSync(scratch('stack.npy'), encodeImage(stack, 'npy'));
writeFileSync(scratch('curve.txt'), 'Energy (eV),Counts\n1,5\n2,6\n4,7\n');

it('exports with a typed calibration', async () => {
  const run = await ledge('export bare.tif --to a.GSF --pixel-size 2nm,5A --z-unit 2.5pm --json');
  expect(json(run)).toMatchObject({ out: 'a.GSF', format: 'gsf', warnings: [], diagnostics: [] });
  const [image] = (await openFile(scratch('a.GSF'))).channels;
  expect(pixelSize(image)?.map((size) => (1e9 * size).toFixed(9))).toEqual([
    '2.000000000',
    '0.500000000',
  ]);
  expect([image.unit, image.data[39]]).toEqual(['m', Math.fround(data[39] * 2.5e-12)]);
  const { metadata } = json(await ledge('info a.GSF --metadata --json'));
  expect(metadata.XRes).toBe('40');
});

it('levels in the typed unit, and the session keeps it', async () => {
  const report = json(
    await ledge(
      'level bare.tif --mixture --terraces 2 --threshold 50pm --degree 0 --z-unit nm --pixel-size 1nm --out fit --json',
    ),
  );
  expect(report.unit).toBe('m');
  expect(report.terraces[1].height * 1e9).toBeCloseTo(0.3, 2);
  const { dataset, zFactor } = await loadSession(scratch('fit/session.ledge'));
  expect([zFactor, pixelSize(dataset)]).toEqual([1e-9, [1e-9, 1e-9]]);
});

it('exports one frame of a stack', async () => {
  json(await ledge('export stack.npy --frame 1 --to frame.tif --json'));
  expect((await openFile(scratch('frame.tif'))).channels[0].data).toEqual(data.slice(600));
});

it('describes and exports a spectrum on an uneven axis', async () => {
  expect((await ledge('info curve.txt')).stdout).toMatch(/Axis +1 eV to 4 eV, unevenly spaced/);
  json(await ledge('export curve.txt --to curve.csv --json'));
  expect(readFileSync(scratch('curve.csv'), 'utf8')).toBe('x (eV),y\n1,5\n2,6\n4,7\n');
});

it.each([
  ['bare.tif --to no.png', /must end in one of/],
  ['bare.tif --to ./bare.tif', /would overwrite bare.tif/],
  ['bare.tif --to no.csv', /is an image/],
  ['curve.txt --to no.tif', /is a spectrum/],
  ['curve.txt --to no.csv --pixel-size 1nm', /has no pixels/],
  ['stack.npy --to no.tif', /2 frames/],
  ['metres.tif --to no.tif --z-unit nm', /already has a unit/],
  ['bare.tif --to no.tif --z-unit V', /not a unit of length/],
  ['bare.tif --to no.tif --pixel-size 1,5nm', /with units/],
  ['bare.tif --to no.tif --pixel-size 0nm', /above 0/],
])('refuses export %s', async (line, cause) => {
  const { status, stderr } = await ledge(`export ${line}`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  expect(['no.png', 'no.tif', 'no.csv'].some((name) => existsSync(scratch(name)))).toBe(false);
});
