import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { bundleCli } from '../../build/bundle-node.ts';
import { writeTiff } from '../../core/formats/index.ts';
import { makeSxm } from '../core/formats/make-spm.ts';
import { makeTiff } from '../core/formats/make-tiff.ts';
import { passesAxe } from './axe.ts';
import { expect, SAMPLE, test } from './driver.ts';

const staircase = (step: number, seed: number) =>
  Float32Array.from(
    { length: 120 * 96 },
    (_, n) => 1e-12 * (step * Math.floor((n % 120) / 40) + 0.02 * n + 8 * Math.sin(n * n + seed)),
  );

/** Writes scans of three terraces with these steps in picometres, and a damaged file. */
function folderOf(folder: string, steps: Record<string, number>) {
  mkdirSync(folder);
  Object.entries(steps).forEach(([name, step], seed) => {
    const data = staircase(step, seed);
    writeFileSync(join(folder, name), writeTiff({ width: 120, height: 96, data }, { unit: 'm' }));
  });
  writeFileSync(join(folder, 'damaged.tif'), 'II*\0');
  return folder;
}

const rowsOf = (path: string) =>
  Papa.parse<object>(readFileSync(path, 'utf8'), { header: true }).data.map((row) => ({
    ...row,
    seconds: '',
    out: '',
  }));

test('levels a folder, and exports the command line’s summary', async ({ launch }, info) => {
  const folder = folderOf(info.outputPath('scans'), { '=2.tif': 200, 'a.tif': 200, 'b.tif': 400 });
  const ledge = await launch();
  await ledge.answerFileDialogs(folder);
  await ledge.button('Level a folder…').click();
  await expect(ledge.status).toHaveText('Levelled 3 of 4 files');
  await ledge.button('Table').click();
  const rows = ledge.page.getByRole('table', { name: 'Scans' }).locator('tbody tr');
  await expect(rows).toContainText([
    /=2.tif\s*3\s*(200|199)\./,
    /a.tif/,
    /b.tif\s*3\s*(400|399)\./,
    /damaged.tif.*The file ends/s,
  ]);
  await expect(rows.locator('canvas')).toHaveCount(3);
  await expect(rows.locator('td:nth-child(2)')).toHaveText([
    ...Array(3).fill(/Sound: publish it|Check: look first/),
    '',
  ]);

  const mean = ledge.page.getByTestId('mean-step');
  await ledge.field('In mean').check();
  await expect(mean).toHaveText('none');
  await ledge.field('b.tif in the mean').uncheck();
  await expect(mean).toHaveText(/^(200\.[0-2]|199\.[7-9]).* pm$/);

  await ledge.answerFileDialogs(join(folder, 'summary.csv'));
  await ledge.button('Export summary…').click();
  await expect(ledge.status).toContainText('Exported');
  const cli = join(import.meta.dirname, '../../.cache/batch-cli');
  await bundleCli(cli);
  const files = ['=2.tif', 'a.tif', 'b.tif', 'damaged.tif'].map((name) => join(folder, name));
  const out = info.outputPath('out');
  expect(() =>
    execFileSync(process.execPath, [join(cli, 'main.js'), 'level', ...files, '--out', out], {
      stdio: 'pipe',
    }),
  ).toThrow(/damaged.tif/);
  expect(rowsOf(join(folder, 'summary.csv'))).toEqual(rowsOf(join(out, 'summary.csv')));
});

test('levels a folder with the settings of one scan, and a row opens as it was levelled', async ({
  launch,
}, info) => {
  const folder = folderOf(info.outputPath('scans'), { 'a.tif': 200, 'b.tif': 210 });
  const ledge = await launch();
  await ledge.open(folder);
  await ledge.button('Table').click();
  await ledge.button('a.tif').click();
  await ledge.idle();
  await ledge.useMixture();
  await ledge.button('Folder of 3 files').click();
  await ledge.field('Settings for the folder').selectOption('The settings of a.tif');
  const step = ledge.page.getByRole('row', { name: /b.tif/ }).locator('strong');
  const handsFree = await step.innerText();
  await ledge.button('Level again').click();
  await expect(step).not.toHaveText(handsFree);
  await expect(ledge.page.getByTestId('mean-of')).toContainText('verdict “check” (2)');
  await ledge.field('In mean').check();
  await expect(ledge.page.getByRole('note').filter({ hasText: 'The steps scatter' })).toBeVisible();
  const listed = await step.innerText();
  await ledge.button('b.tif').click();
  await expect(ledge.page.getByTestId('unit-step')).toHaveText(listed);
  await expect(ledge.field('Approach')).toHaveValue('mixture');
});

test('puts dropped folders in one table, and opens a file dropped with them', async ({
  launch,
}, info) => {
  const monday = folderOf(info.outputPath('monday'), { 'a.tif': 200 });
  const tuesday = folderOf(info.outputPath('tuesday'), { 'a.tif': 200, 'b.tif': 400 });
  const ledge = await launch();
  await expect(ledge.button('Level a folder…')).toBeVisible();
  await ledge.drop(monday, SAMPLE, `${tuesday}/`);
  await expect(ledge.status).toHaveText('Levelled 3 of 5 files');
  await expect(ledge.page).toHaveTitle('monday, tuesday – Ledge');
  await expect(ledge.button('Close simulated-terraces.tif')).toBeVisible();

  await ledge.button('Table').click();
  await ledge.field('In mean').check();
  await ledge.field('In mean').uncheck();
  await expect(ledge.page.getByTestId('mean-step')).toHaveText('none');
  await ledge.field('tuesday/b.tif in the mean').check();
  await expect(ledge.page.getByTestId('mean-step')).toHaveText(/^(400|399)\./);
});

test('gives no numbers for the scans that Cancel cut short', async ({ launch }, info) => {
  const folder = info.outputPath('scans');
  mkdirSync(folder);
  for (let i = 1; i <= 200; i++) copyFileSync(SAMPLE, join(folder, `${i}.tif`));
  const ledge = await launch();
  await ledge.open(folder);
  await ledge.page.getByRole('option', { name: /^1.tif/ }).dblclick();
  await expect(ledge.results).toContainText('as soon as the running task ends');
  await expect(ledge.status).toHaveText(/^Levelling: [1-9]/);
  await ledge.button('Cancel').click();
  const step = await ledge.page.getByTestId('unit-step').innerText();

  await ledge.button('Folder of 200 files').click();
  const leftOut = await ledge.page.getByTestId('mean-of').innerText();
  const cancelled = Number(/cancelled \((\d+)\)/.exec(leftOut)![1]);
  const tiles = ledge.page.getByRole('listbox').getByRole('option');
  await expect(tiles.first()).toContainText(step);
  await ledge.page.keyboard.press('End');
  await expect(tiles.last()).toContainText(/200.tif.*Cancelled/s);
  await expect(tiles.last().locator('canvas')).toBeVisible();
  expect(await tiles.count()).toBeLessThan(60);

  await ledge.button('Table').click();
  const rows = ledge.page.getByRole('table', { name: 'Scans' }).locator('tbody tr');
  await expect(rows.last()).toContainText(/200.tif.*Cancelled before it was levelled/s);
  await expect(rows.last()).toBeInViewport({ ratio: 0.9 });
  expect(await rows.count()).toBeLessThan(30);
  await ledge.field('Verdict').selectOption('sound');
  await expect(ledge.page.getByText(`${200 - cancelled} of 200 files`)).toBeVisible();
});

test('sorts, filters and steps through a gallery, and shows a scan’s settings', async ({
  launch,
}, info) => {
  const folder = info.outputPath('scans');
  mkdirSync(folder);
  const heights = [...staircase(200, 0)];
  for (const [name, BIAS] of [
    ['a', '1.0'],
    ['b', '-0.5'],
    ['c', '0.05'],
  ]) {
    const header = {
      BIAS,
      SCAN_PIXELS: '120 96',
      SCAN_RANGE: '6E-8 4.8E-8',
      REC_DATE: name === 'c' ? '02.03.2024' : '01.03.2024',
      REC_TIME: '12:00:00',
      'Z-CONTROLLER': '\tName\ton\tSetpoint\n\tlog\t1\t5E-11 A',
      DATA_INFO: '\tChannel\tName\tUnit\tDirection\n\t14\tZ\tm\tfwd\n',
    };
    writeFileSync(join(folder, `${name}.sxm`), makeSxm(heights, header));
  }
  const colours = heights.flatMap((z) => [z * 3e11 + 20, z * 2e11 + 20, 0].map(Math.round));
  writeFileSync(
    join(folder, 'render.tif'),
    makeTiff([{ width: 120, type: 'Uint8', values: colours, samples: 3 }]),
  );
  const ledge = await launch();
  const { page } = ledge;
  await ledge.open(folder);
  await expect(ledge.status).toHaveText('Levelled 4 of 4 files');
  const tiles = page.getByRole('listbox').getByRole('option');
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(tiles.locator('canvas')).toHaveCount(4);
  await expect(tiles.last()).toContainText('Not heights');
  await expect(page.getByTestId('mean-of')).toContainText('not measured heights (1)');

  await page.keyboard.press('ArrowRight');
  await expect(preview).toContainText(/b.sxm.*(200|199)\..*60 × 48 nm.*-500 mV.*50 pA/s);
  const ticked = await ledge.field('Include in the mean').isChecked();
  await page.keyboard.press('Space');
  await expect(ledge.field('Include in the mean')).toBeChecked({ checked: !ticked });

  await ledge.field('Sort').selectOption('bias');
  await expect(tiles).toHaveText([/b.sxm/, /c.sxm/, /a.sxm/, /render/]);
  await ledge.button('Filter by settings').click();
  await ledge.type('Bias from', '0');
  await expect(tiles).toHaveText([/c.sxm/, /a.sxm/]);
  await expect(page.getByTestId('mean-of')).toContainText('hidden by the filter (2)');
  await passesAxe(ledge, 'the gallery');
  await ledge.field('Date to').fill('2024-03-01');
  await expect(tiles).toHaveText([/a.sxm/]);
  await ledge.button('Show all').click();

  await page.getByRole('listbox').press('ArrowRight');
  await page.keyboard.press('Enter');
  await ledge.idle();
  const settings = page.getByRole('group', { name: 'Scan settings' }).getByRole('definition');
  await expect(settings).toHaveText(['50 mV', '50 pA', '2024-03-02 12:00:00']);
  const session = info.outputPath('c.ledge');
  await ledge.answerFileDialogs(session);
  await ledge.menu('save');
  await expect(ledge.status).toContainText('Saved');

  await ledge.button('Folder of 4 files').click();
  await expect(ledge.button('Metadata')).toBeHidden();
  await expect(page.getByRole('option', { selected: true, name: /c.sxm/ })).toBeVisible();
  await ledge.button('Table').click();
  await passesAxe(ledge, 'the table');
  await ledge.button('Show c.sxm').click();
  await ledge.menu('close');
  await ledge.open(session);
  await expect(settings).toHaveText(['50 mV', '50 pA', '2024-03-02 12:00:00']);
});
