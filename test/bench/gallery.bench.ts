// Prints how quickly a folder of 2,000 scans answers. Run by `npm run bench:app`; it asserts no times.
import { linkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../app/driver.ts';
import { frameTimes, print } from './frames.ts';
import { scanFile } from './inputs.ts';

const FILES = 2000;

test('a gallery of 2,000 scans', async ({ launch }, info) => {
  const folder = info.outputPath('scans');
  mkdirSync(folder, { recursive: true });
  const scan = scanFile(info.outputDir, 512);
  for (let n = 1; n <= FILES; n++) linkSync(scan, join(folder, `${n}.tif`));
  const ledge = await launch();
  const { page } = ledge;
  await page.setViewportSize({ width: 1440, height: 900 });
  await ledge.answerFileDialogs(folder);

  /** Milliseconds from the event until a first tile, and then every tile drawn, has a picture. */
  const untilPictures = (event: string) =>
    page.evaluate(async (event) => {
      await new Promise((resolve) => addEventListener(event, resolve, { once: true }));
      const started = performance.now();
      const count = (selector: string) => document.querySelectorAll(selector).length;
      const until = async (done: () => boolean) => {
        do await new Promise(requestAnimationFrame);
        while (!done());
        return performance.now() - started;
      };
      const first = await until(() => count('[role=option] canvas') > 0);
      return [first, await until(() => count('[role=option] canvas') === count('[role=option]'))];
    }, event);

  const opening = untilPictures('click');
  await ledge.button('Level a folder…').click();
  const [first, screenful] = await opening;
  print('Open the folder, until the first thumbnail', [first]);
  print('Open the folder, until the screen is full', [screenful]);

  const jumping = untilPictures('keydown');
  await page.getByRole('listbox').press('End');
  print('Jump to the last scan, until the screen is full', [(await jumping)[1]]);

  async function browse(when: string) {
    await page.getByRole('listbox').press('Home');
    await page.mouse.move(500, 400);
    const scrolling = await frameTimes(ledge, async () => {
      for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(0, 120);
    });
    print(`Frame time while scrolling, ${when}`, scrolling);
    const stepping = await frameTimes(ledge, async () => {
      for (let step = 0; step < 60; step++) await page.keyboard.press('ArrowRight', { delay: 30 });
    });
    print(`Frame time while stepping, ${when}`, stepping);
    const sorting = await frameTimes(ledge, async () => {
      for (const key of ['size', 'verdict', 'name']) await ledge.field('Sort').selectOption(key);
    });
    print(`Frame time while sorting, ${when}`, sorting);
  }
  await browse('with fits running');
  await ledge.button('Cancel').click();
  await expect(ledge.status).toHaveText(/^Levelled/);
  await browse('with the fits cancelled');
});
