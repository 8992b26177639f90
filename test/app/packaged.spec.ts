import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { packageApp } from '../../build/packaging.ts';
import { sharedPath } from '../reference/shared-data.ts';
import { expect, test } from './driver.ts';

/** One file of each format, and what the list of channels says of its default one. */
const FILES = {
  'spectra/example2.msa': /80 points/,
  '../fitting/single/two-peaks.csv': /\d+ points/,
  'spectra/test_ripple_sdim-1_ndim-2_float32.rpl': /px\s*\d+ points/,
  'spectra/test-EDS_spectrum.dm3': /4096 points/,
  'spectra/example2_v3.1.hspy': /16 × 16 px/,
  'spectra/EELS_SI.dm4': /2 × 2 px\s*2048 points/,
  'tiff/zstd.tif': /px/,
  'spm/au111_herringbone.sxm': /256 × 256 px\s*44 × 44 nm/,
  'spm/bilayer_jpk_matrix.txt': /px/,
  'spm/bruker_old.004': /px.+m/s,
  'spm/bruker_v10.spm': /px.+m/s,
  'spm/chip_gsf.gsf': /px.+m/s,
  'spm/createc_staircase.dat': /px.+m/s,
  'spm/grating_lines.top': /px.+m/s,
  'spm/grating_square_holes.nid': /px.+m/s,
  'spm/jpk_image.jpk': /px.+m/s,
  'spm/park_example.tiff': /px.+m/s,
  'spm/wsxm_example.stp': /px.+m/s,
  'spm/srtio3_film_narrow.ibw': /px.+m/s,
  'spm/chip_gwy.gwy': /px.+m/s,
};

test.skip(process.platform !== 'linux', 'It knows only where the Linux package keeps its program');
test.use({
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
  command: async ({}, use) => use([join(await packageApp(['dir']), 'linux-unpacked', 'ledge')]),
});

test('opens a file of each format in the packaged app', async ({ launch }, info) => {
  const ledge = await launch();
  const { page } = ledge;
  expect(await ledge.inMain((require) => require('electron').app.getAppPath())).toMatch(
    /app\.asar$/,
  );

  const shown = page.locator('nav [aria-current=true]');
  async function opens(path: string, size: RegExp) {
    await ledge.open(path);
    const name = path.split('/').pop()!;
    await expect(ledge.button(`Close ${name}`).or(page.getByText('Could not open'))).toBeVisible();
    await expect(page.getByText('Could not open')).toHaveText([], { timeout: 1 });
    await expect(shown).toContainText(size);
    await expect(shown.locator('canvas, polyline')).toBeVisible();
    await expect(page.locator('.centre canvas').first()).toBeVisible();
    return name;
  }

  const npy = info.outputPath('exported.npy');
  for (const [file, size] of Object.entries(FILES)) {
    const name = await opens(sharedPath('files', file), size);
    if (name.endsWith('.sxm')) {
      await ledge.answerFileDialogs(npy);
      await ledge.field('Export the view').selectOption('npy');
      await expect.poll(() => existsSync(npy)).toBe(true);
    }
    if (/\.(dm4|ibw)$/.test(name)) {
      await page.screenshot({ path: info.outputPath(`${name}.png`) });
    }
    await ledge.button(`Close ${name}`).click();
  }
  await opens(npy, /256 × 256 px/);
});
