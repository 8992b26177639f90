import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { bundleCli } from '../../build/bundle-node.ts';
import { writeTiff } from '../../core/formats/index.ts';
import { expect, SAMPLE, test } from './driver.ts';

/** Writes scans of three terraces with these steps in picometres, and a damaged file. */
function folderOf(folder: string, steps: Record<string, number>) {
  mkdirSync(folder);
  Object.entries(steps).forEach(([name, step], seed) => {
    const data = Float32Array.from(
      { length: 120 * 96 },
      (_, n) => 1e-12 * (step * Math.floor((n % 120) / 40) + 0.02 * n + 8 * Math.sin(n * n + seed)),
    );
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
  await ledge.button('a.tif').click();
  await ledge.idle();
  await ledge.useMixture();
  await ledge.button('Table of 3 files').click();
  await ledge.field('Settings for the folder').selectOption('The settings of a.tif');
  const step = ledge.page.getByRole('row', { name: /b.tif/ }).locator('strong');
  const handsFree = await step.innerText();
  await ledge.button('Level again').click();
  await expect(step).not.toHaveText(handsFree);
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

  await ledge.field('In mean').uncheck();
  await expect(ledge.page.getByText('Tick the scans to take the mean of.')).toBeVisible();
  await ledge.field('tuesday/b.tif in the mean').check();
  await expect(ledge.page.getByTestId('mean-step')).toHaveText(/^(400|399)\./);
});

test('gives no numbers for the scans that Cancel cut short', async ({ launch }, info) => {
  const folder = info.outputPath('scans');
  mkdirSync(folder);
  for (let i = 1; i <= 200; i++) copyFileSync(SAMPLE, join(folder, `${i}.tif`));
  const ledge = await launch();
  await ledge.open(folder);
  await ledge.button('1.tif').click();
  await expect(ledge.results).toContainText('as soon as the running task ends');
  await expect(ledge.status).toHaveText(/^Levelling: [1-9]/);
  await ledge.button('Cancel').click();
  const step = await ledge.page.getByTestId('unit-step').innerText();

  await ledge.button('Table of 200 files').click();
  const rows = ledge.page.getByRole('table', { name: 'Scans' }).locator('tbody tr');
  const cancelled = await rows.filter({ hasText: 'Cancelled before it was levelled.' }).count();
  await expect(rows.filter({ hasText: step })).toHaveCount(200 - cancelled);
  await expect(ledge.page.getByRole('note').filter({ hasText: 'cancelled' })).toHaveText(
    `The mean leaves out ${cancelled} files that you cancelled.`,
  );
});
