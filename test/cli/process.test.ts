import { readdirSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { openFile, writeTiff } from '../../core/formats/index.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { picture } from '../terraces/picture.ts';

const scratch = useScratch();
const run = useCli(scratch());
const ledge = (line: string) => run(...line.split(' '));

beforeAll(() => {
  const image = picture(
    96,
    48,
    (x, y) =>
      1e-10 * (Math.floor(x / 24) + 0.05 * x + 0.1 * y + 0.02 * Math.sin(x * x + y * y * 7)),
  );
  writeFileSync(scratch('a.tif'), writeTiff(image, { unit: 'm', pixelSize: [1e-9, 2e-9] }));
});

it('processes a scan, and writes it with its scale', async () => {
  const { statistics } = json(
    await ledge(
      'process a.tif --step plane --step crop:2,4,40,10 --step turn:90 --to b.tif --json',
    ),
  );
  const [{ data, axes }] = (await openFile(scratch('b.tif'))).channels;
  expect(axes.map(({ size, scale }) => [size, Math.round(scale * 1e9)])).toEqual([
    [40, 1],
    [10, 2],
  ]);
  expect((Math.max(...data) - Math.min(...data)) / statistics.range).toBeCloseTo(1, 5);
});

it('goes on past a bad file, and never writes over an input', async () => {
  const several = await ledge('process a.tif none.tif --step scars --out done --json');
  expect(
    JSON.parse(several.stdout)
      .files.map(Object.keys)
      .map((keys: string[]) => keys.includes('error')),
  ).toEqual([false, true]);
  expect(readdirSync(scratch('done'))).toEqual(['a.tif']);
  for (const target of ['--to a.tif', '--out .'])
    expect((await ledge(`process a.tif --step plane ${target}`)).stderr).toMatch(
      /overwrit|replace/,
    );
});

it('reports the surface, and gives the levelled profile of a session', async () => {
  const { surface } = json(await ledge('level a.tif --out fit --json'));
  expect(surface.terraceWidth.mean * 1e9).toBeCloseTo(24, 1);
  expect(surface.miscut.direction).toBeCloseTo(180, 1);
  const { distance, height } = json(
    await ledge('profile fit/session.ledge --from 5,20 --to 90,20 --width 5 --json'),
  );
  expect(distance.at(-1) * 1e9).toBeCloseTo(85, 3);
  expect((height.at(-1) - height[0]) * 1e10).toBeCloseTo(3, 1);
});
