import { expect, it } from 'vitest';
import { openFile } from '../../core/formats/open.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const scratch = useScratch();
const ledge = useCli(scratch());
const shared = (...names: string[]) => sharedPath('fitting', 'maps', ...names);
const cases: { name: string; spectra: number; parameters: string[] }[] = sharedJson(
  'fitting',
  'maps',
  'cases.json',
);

const picture = async (path: string) => Array.from((await openFile(path)).channels[0].data);
const share = (passes: boolean[]) => passes.filter(Boolean).length / passes.length;
const fit = async (name: string, ...flags: string[]) =>
  json(
    await ledge(
      'fit',
      shared(`${name}.rpl`),
      '--model',
      shared(`${name}.model.json`),
      '--out',
      name,
      '--json',
      ...flags,
    ),
  );

it.each(cases.filter(({ name }) => name !== 'wandering'))(
  'agrees with HyperSpy on $name',
  async ({ name, spectra, parameters }) => {
    expect(await fit(name)).toMatchObject({ spectra, fitted: spectra, failed: 0 });
    for (const parameter of parameters) {
      const ours = await picture(scratch(name, `${parameter}.tif`));
      const theirs = await picture(shared(name, `${parameter}.hyperspy.tif`));
      const limit = 0.001 * Math.abs(theirs.reduce((a, b) => a + b) / theirs.length);
      expect(
        share(theirs.map((value, i) => Math.abs(ours[i] - value) <= limit)),
        parameter,
      ).toBeGreaterThanOrEqual(0.999);
    }
  },
  60_000,
);

it('follows the wandering peak with SAMFire, and finds where the optional one is', async () => {
  await fit('wandering', '--strategy', 'samfire', '--loss', 'poisson');
  const centres = await picture(scratch('wandering', 'a.centre.tif'));
  const active = await picture(scratch('wandering', 'b.active.tif'));
  const truth = await picture(shared('wandering', 'a.centre.truth.tif'));
  const areas = await picture(shared('wandering', 'b.A.truth.tif'));
  expect(
    share(truth.map((centre, i) => Math.abs(centres[i] - centre) <= 1)),
  ).toBeGreaterThanOrEqual(0.99);
  expect(share(active.filter((_, i) => areas[i] > 0).map((on) => on === 1))).toBeGreaterThanOrEqual(
    0.99,
  );
  expect(
    share(active.filter((_, i) => !(areas[i] > 0)).map((on) => on === 0)),
  ).toBeGreaterThanOrEqual(0.75);
}, 60_000);
