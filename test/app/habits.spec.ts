import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, sandboxFlags } from '../../build/electron-runtime.ts';
import { COMMANDS } from '../../electron/ipc/commands.ts';
import { expect, SAMPLE, test, type Ledge } from './driver.ts';

const boundsOf = (ledge: Ledge) =>
  ledge.inMain((require) => require('electron').BrowserWindow.getAllWindows()[0].getBounds());

function writePreferences(text: string) {
  mkdirSync(test.info().outputPath('profile'));
  writeFileSync(test.info().outputPath('profile/preferences.json'), text);
}

test('launches Ledge again with a file, which opens in the running app', async ({
  launch,
  command: [program, ...entry],
}, info) => {
  const ledge = await launch();
  await expect.poll(() => ledge.isEnabled('open')).toBe(true);
  for (const id of ['save', 'close', 'undo', 'fit', 'cancel', 'next-file'])
    expect(await ledge.isEnabled(id), id).toBe(false);

  const names = ['first scan.tif', 'second.tif'];
  for (const name of names) copyFileSync(SAMPLE, info.outputPath(name));
  const profile = `--user-data-dir=${info.outputPath('profile')}`;
  await promisify(execFile)(program, [...entry, ...sandboxFlags(), profile, ...names], {
    cwd: info.outputDir,
  });
  await expect(ledge.page).toHaveTitle('second.tif – Ledge');
  await ledge.menu('next-file');
  await expect(ledge.page).toHaveTitle('first scan.tif – Ledge');
  await ledge.menu('previous-file');
  await expect(ledge.page).toHaveTitle('second.tif – Ledge');

  await ledge.menu('close');
  await expect(ledge.page).toHaveTitle('first scan.tif – Ledge');
  await ledge.menu('close');
  const recent = ledge.page.getByRole('region', { name: 'Recent files' });
  await expect(recent.getByRole('button')).toHaveText([/^second/, /^first/]);
  await ledge.menu('clear-recent');
  await expect(recent).toBeHidden();
});

test('finds the window, theme, colours and folder as they were left', async ({ launch }, info) => {
  const scan = info.outputPath('scan.tif');
  copyFileSync(SAMPLE, scan);
  // The screen that the window was on is gone, and the other values are damaged.
  const bounds = { x: 9000, y: -4000, width: 1100, height: 9000 };
  writePreferences(JSON.stringify({ bounds, theme: 7, recent: 'none' }));
  const ledge = await launch();
  const area = await ledge.inMain(
    (require) => require('electron').screen.getPrimaryDisplay().workArea,
  );
  const placed = await boundsOf(ledge);
  expect(placed.width).toBe(1100);
  expect(placed.y).toBeGreaterThanOrEqual(area.y);
  expect(placed.height).toBeLessThanOrEqual(area.height);
  expect(placed.x + placed.width).toBeLessThanOrEqual(area.x + area.width);

  await ledge.open(scan);
  await ledge.field('Colour map').selectOption('inferno');
  await ledge.menu('theme-dark');
  const left = { x: 40, y: 50, width: 1020, height: 640 };
  await ledge.inMain(
    (require, left) => require('electron').BrowserWindow.getAllWindows()[0].setBounds(left),
    left,
  );
  await expect.poll(() => boundsOf(ledge)).toEqual(left);
  await ledge.closeWindow();
  await ledge.ended();

  const again = await launch();
  expect(await boundsOf(again)).toEqual(left);
  await again.page.emulateMedia({ colorScheme: null });
  await expect(again.page.locator('body')).toHaveCSS('background-color', 'rgb(30, 34, 39)');
  await again.inMain((require) => {
    require('electron').dialog.showOpenDialog = async (_window, { defaultPath }) => ({
      filePaths: [require('node:path').join(defaultPath, 'scan.tif')],
    });
  });
  await again.menu('open');
  await expect(again.field('Colour map')).toHaveValue('inferno');
});

test('starts with a broken preferences file, and reads the manual, the shortcuts and About', async ({
  launch,
}, info) => {
  writePreferences('{"theme":"da');
  const ledge = await launch();
  await ledge.menu('manual');
  const article = ledge.page.getByRole('article');
  const pages = ledge.page.getByRole('navigation', { name: 'Pages' }).locator('.page');
  await expect(pages).toHaveCount(
    readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md')).length,
  );
  await ledge.page.screenshot({ path: info.outputPath('manual.png') });

  let pictures = 0;
  for (const page of await pages.all()) {
    await page.click();
    await expect(article).toHaveAccessibleName(await page.innerText());
    // This rejects if a picture is missing or forbidden.
    pictures += await article
      .locator('img')
      .evaluateAll(
        async (all: HTMLImageElement[]) =>
          (await Promise.all(all.map((each) => each.decode()))).length,
      );
  }
  expect(pictures).toBeGreaterThan(0);

  await pages.first().click();
  const start = await pages.first().innerText();
  await article.locator('a[href$=".md"]').first().click();
  await expect(article).not.toHaveAccessibleName(start);
  await ledge.button('Back').click();
  await expect(article).toHaveAccessibleName(start);
  await ledge.page.keyboard.press('Escape');
  await expect(article).toBeHidden();

  await ledge.menu('shortcuts');
  await expect(article.getByRole('heading', { name: 'Keys' })).toBeInViewport();
  for (const [, keys] of Object.values(COMMANDS))
    if (keys) await expect(article).toContainText(keys.replace('CmdOrCtrl', 'Ctrl'));
  await ledge.page.screenshot({ path: info.outputPath('keys.png') });

  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const about = await ledge.answerQuestion('OK', () => ledge.menu('about'));
  expect(about).toContain(`Ledge ${version}`);
  expect(about).toMatch(/Kohsaka.*MIT licence.*Electron \d+/s);
});
