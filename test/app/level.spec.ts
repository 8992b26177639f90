import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/electron-runtime.ts';
import { expect, SAMPLE, test } from './driver.ts';
import { exportVia } from './export-menu.ts';

const COPPER = join(ROOT, '../shared/data/terraces/parity/cu111_double_steps_up.tif');

for (const [name, scan] of [
  ['a real scan', COPPER],
  ['the sample', SAMPLE],
]) {
  test(`opens ${name}, fits it, saves, and sees the same after a restart`, async ({
    launch,
  }, info) => {
    test.skip(!existsSync(scan), 'the reference data are not beside the checkout');
    const ledge = await launch();
    await ledge.open(scan);
    await expect(ledge.page.getByTestId('unit-step')).toContainText('±');
    await expect(ledge.page).not.toHaveTitle(/•/);
    await ledge.button('Raw').click();
    const raw = await ledge.pixels();
    await ledge.fit();

    await expect(ledge.status).toContainText('Converged');
    await expect(ledge.page.getByRole('img', { name: /^Histogram/ })).toBeVisible();
    const levelled = await ledge.pixels();
    expect(levelled).not.toBe(raw);

    // Flat terraces: the width of each is small beside the smallest step.
    const column = async (n) =>
      (await ledge.results.locator(`td:nth-last-child(${n})`).allInnerTexts()).map(parseFloat);
    const [heights, widths] = [await column(4), await column(2)];
    expect(heights.length).toBeGreaterThan(2);
    const steps = heights.slice(1).map((height, k) => height - heights[k]);
    expect(Math.max(...widths)).toBeLessThan(0.15 * Math.min(...steps));

    const results = await ledge.results.innerText();
    await ledge.button('Terraces').click();
    const map = await ledge.pixels();
    await ledge.button('Levelled').click();
    await ledge.answerFileDialogs(info.outputPath('work'));
    await ledge.button('Save').click();
    await expect(ledge.status).toContainText('Saved');
    await ledge.quit();

    const again = await launch();
    await again.page.getByRole('button', { name: /^work\.ledge/ }).click();
    expect(await again.pixels()).toBe(levelled);
    expect(await again.results.innerText()).toBe(results);
    await again.button('Objective').click();
    await expect(again.page.getByRole('img', { name: /^Objective/ })).toBeVisible();
    await again.button('Terraces').click();
    expect(await again.pixels()).toBe(map);
  });
}

test('looks through the views and plots, and exports the results', async ({ launch }, info) => {
  const ledge = await launch();
  await ledge.page.getByRole('button', { name: /^simulated-terraces/ }).click();
  await ledge.useMixture();
  await ledge.fit();
  const pictures = new Set();
  for (const view of ['Raw', 'Guess', 'Levelled', 'Background', 'Residual', 'Terraces']) {
    await ledge.button(view).click();
    await expect(ledge.picture).toHaveAccessibleName(`${view} picture`);
    pictures.add(await ledge.pixels());
  }
  await ledge.field('Responsibility threshold').fill('0.99');
  pictures.add(await ledge.pixels());
  expect(pictures.size).toBe(7);

  await ledge.button('Creep').click();
  await expect(ledge.page.getByRole('img', { name: /^Creep, \d\d+ points/ })).toBeVisible();
  await ledge.page.keyboard.press('3');
  await ledge.page.keyboard.press('l');
  await ledge.drag([0.1, 0.1], [0.9, 0.8]);
  await expect(ledge.page.getByRole('img', { name: /^Profile, \d\d+ points/ })).toBeVisible();
  await expect(ledge.page.getByTestId('cursor')).toHaveText(
    /x \d+\s+y \d+\s+\(.+ nm\)\s+z -?[\d.]+ [pn]m/,
  );

  const bar = await ledge.page.getByTestId('scale-bar').innerText();
  await ledge.button('Zoom in').click({ clickCount: 3 });
  await expect(ledge.page.getByTestId('scale-bar')).not.toHaveText(bar);

  const folder = info.outputPath('results');
  await ledge.answerFileDialogs(folder);
  await exportVia(ledge.page, 'All results');
  await expect(ledge.status).toContainText('Exported');
  expect(readdirSync(folder)).toContain('levelled.tif');
  const lines = readFileSync(join(folder, 'terraces.csv'), 'utf8').trim().split('\n');
  await expect(ledge.results.getByRole('row')).toHaveCount(lines.length);
});

test('changes the model, refits from the current fit, and undoes it', async ({ launch }) => {
  const ledge = await launch(SAMPLE);
  await ledge.useMixture();
  await ledge.fit();
  const first = await ledge.results.innerText();
  const likelihood = async () =>
    Number(/Log-likelihood (\S+)/.exec(await ledge.results.innerText())![1]);
  const before = await likelihood();

  await ledge.button('Add a creep term').click();
  await expect(ledge.results).toContainText('settings have changed');
  await ledge.fit('Refit from current');
  await expect(ledge.results).toContainText('Creep: log');
  expect(await likelihood()).toBeGreaterThan(before);

  await ledge.menu('undo');
  await ledge.menu('undo');
  await expect.poll(() => ledge.results.innerText()).toBe(first);
  await ledge.button('Redo').click();
  await expect(ledge.field('Start τ')).toBeVisible();
});

test('keeps the work on two open files apart', async ({ launch }) => {
  const ledge = await launch(SAMPLE, SAMPLE);
  const folded = ledge.page
    .getByRole('navigation')
    .getByRole('button', { name: /^Show simulated/ });
  await expect(folded).toHaveCount(1);
  await ledge.type('Degree', '5');
  await folded.click();
  await expect(ledge.field('Degree')).toHaveValue('');
  await expect(ledge.page.getByTestId('unit-step')).toBeVisible();
  await folded.click();
  await expect(ledge.field('Degree')).toHaveValue('5');
  await expect(ledge.page.getByTestId('unit-step')).toBeVisible();
});
