import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { passesAxe } from './axe.ts';
import { expect, SAMPLE, test, type Ledge } from './driver.ts';

const list = (ledge: Ledge) => ledge.page.getByRole('list', { name: 'Steps' });
const size = (ledge: Ledge) =>
  ledge.picture
    .locator('canvas')
    .evaluate(({ width, height }: HTMLCanvasElement) => [width, height]);

async function add(ledge: Ledge, step: string) {
  await ledge.field('Step to add').selectOption(step);
  await ledge.button('Add step').click();
}

async function settled(ledge: Ledge, steps: number) {
  await expect(list(ledge).getByRole('listitem')).toHaveCount(steps);
  await expect(list(ledge)).toHaveAttribute('aria-busy', 'false');
  await ledge.drawn();
}

test('processes a scan before the fit and in its place, keeps the steps, and applies them to a folder', async ({
  launch,
}, info) => {
  const ledge = await launch(SAMPLE);
  const { page } = ledge;
  const whole = await size(ledge);
  const plain = await ledge.results.getByTestId('unit-step').innerText();
  await ledge.section('Process').click();

  // The second step comes while the fit after the first still runs.
  await add(ledge, 'Gaussian filter');
  await add(ledge, 'Turn');
  await expect(ledge.results).toContainText('Processed before the fit: gaussian:1; turn:90.');
  await expect(ledge.results).toContainText('smoothed before the fit');
  await ledge.menu('undo');
  await expect(ledge.results).toContainText('Processed before the fit: gaussian:1.');
  await ledge.menu('undo');
  await expect(ledge.results.getByTestId('unit-step')).toHaveText(plain);
  await expect(page).not.toHaveTitle(/•/);

  await page.getByLabel('Then fit terraces').uncheck();
  await add(ledge, 'Crop…');
  await ledge.drag([0.25, 0.25], [0.75, 0.5]);
  await add(ledge, 'Turn');
  await settled(ledge, 2);
  await ledge.type('Width of step 1', '120');
  await ledge.type('Height of step 1', '80');
  await expect.poll(() => size(ledge)).toEqual([80, 120]);
  const cropped = await ledge.pixels();
  await ledge.button('Move step 2 up').click();
  await expect(ledge.field('Width of step 2')).toHaveValue('80');
  expect(await ledge.pixels()).toBe(cropped);
  await ledge.type('Width of step 2', '9999');
  await expect(ledge.alert).toContainText('The picture is unchanged. Step 2 (crop): the width');
  await page.getByLabel('2. Crop').uncheck();
  await expect.poll(() => size(ledge)).toEqual([whole[1], whole[0]]);
  await ledge.menu('undo');

  await add(ledge, 'Plane through three points…');
  await settled(ledge, 2);
  for (const [x, y] of [
    [0.2, 0.2],
    [0.8, 0.2],
    [0.5, 0.8],
  ])
    await ledge.click(x, y);
  await settled(ledge, 3);
  await add(ledge, 'Plane');
  await settled(ledge, 4);

  // A mask steers the steps, and undoes as one edit.
  const unmasked = await ledge.pixels();
  await ledge.picture.press('r');
  await ledge.drag([0.05, 0.05], [0.9, 0.6]);
  await expect.poll(() => ledge.pixels()).not.toBe(unmasked);
  await ledge.menu('undo');
  await expect.poll(() => ledge.pixels()).toBe(unmasked);
  await ledge.menu('redo');

  await ledge.button('Fourier…').click();
  const spectrum = ledge.field('Fourier spectrum');
  await expect(spectrum.locator('canvas')).toBeVisible();
  await spectrum.click({ position: { x: 384, y: 200 } });
  await expect(page.getByTestId('fourier-readout')).toContainText(/period [\d.]+ .m/);
  await expect(spectrum.locator('circle')).toHaveCount(2);
  await passesAxe(ledge, 'the Fourier view');
  await ledge.type('Radius of notch 5', '3');
  await expect(ledge.field('Radius of step 5')).toHaveValue('3');
  await page.keyboard.press('Escape');
  await settled(ledge, 5);
  await expect(ledge.results.getByTestId('unit-step')).toHaveCount(0);

  const folder = info.outputPath('scans');
  mkdirSync(folder);
  copyFileSync(SAMPLE, `${folder}/good.tif`);
  writeFileSync(`${folder}/bad.tif`, 'not a scan');
  await ledge.answerFileDialogs(folder);
  await ledge.button('Apply to a folder…').click();
  await ledge.answerQuestion('Replace', () => ledge.button('Choose the folders…').click());
  await expect(ledge.alert).toContainText('would overwrite');
  await ledge.inMain((require, filePath) => {
    require('electron').dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, `${folder}/done`);
  await ledge.button('Choose the folders…').click();
  await expect(page.getByTestId('folder-report')).toContainText('Wrote 1 of 2 files');
  await expect(ledge.field('Files that failed')).toContainText('bad.tif');
  expect(readdirSync(`${folder}/done`)).toEqual(['good.tif']);
  expect(readFileSync(`${folder}/good.tif`).equals(readFileSync(SAMPLE))).toBe(true);
  await page.keyboard.press('Escape');

  const processed = await ledge.pixels();
  const session = info.outputPath('work.ledge');
  await ledge.answerFileDialogs(session);
  await ledge.menu('save');
  await expect(ledge.status).toContainText('Saved');
  await ledge.menu('close');
  await ledge.open(session);
  expect(await ledge.pixels()).toBe(processed);
  await ledge.section('Process').click();
  await expect(page.getByLabel('Then fit terraces')).not.toBeChecked();
  await ledge.button('Remove step 2').click();
  await expect.poll(() => size(ledge)).toEqual([whole[1], whole[0]]);
  await page.getByLabel('Then fit terraces').check();
  await expect(ledge.results).toContainText('Processed before the fit: turn:90; points');
});
