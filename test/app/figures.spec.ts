import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { ROOT } from '../../build/electron-runtime.ts';
import { categoryColour, channelsOf } from '../../core/figures/colours.ts';
import { writeTiff } from '../../core/formats/index.ts';
import { writeWhole } from '../../core/jobs/files/write-file.ts';
import manifest from '../../package.json' with { type: 'json' };
import { expect, SAMPLE, test, type Ledge } from './driver.ts';
import { switchToFitting } from './elements.ts';
import { exportButton, exportVia } from './export-menu.ts';

async function save(ledge: Ledge, format: string, path: string) {
  await ledge.answerFileDialogs(path);
  await ledge.button(`Save ${format}…`).click();
  await expect(ledge.status).toContainText(path);
  return readFileSync(path);
}

async function sizeInPixels(ledge: Ledge, width: string) {
  await ledge.field('Size in').selectOption('px');
  await ledge.type('Width', width);
}

const textsOf = (svg: string) => [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);

async function saveFigure(ledge: Ledge, path: string) {
  const { width, height, data, channels } = decode(await save(ledge, 'PNG', path));
  const at = (x: number, y: number) => {
    const start = channels * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(start, start + 3)];
  };
  return { width, height, at };
}

/** Steps of 200 pm, one every `tread` columns. */
async function writeStaircase(
  width: number,
  height: number,
  tread: number,
  pixelSize: [number, number],
) {
  const data = Float32Array.from(
    { length: width * height },
    (_, n) => 2e-10 * Math.floor((n % width) / tread) + 2e-12 * Math.sin(n * n),
  );
  const path = test.info().outputPath('scan.tif');
  await writeWhole(path, writeTiff({ width, height, data }, { unit: 'm', pixelSize }));
  return path;
}

test('saves a picture at a chosen size, true to scale, and copies it', async ({ launch }, info) => {
  // Three terraces on 192 × 48 pixels of 1 × 2 nm: 192 × 96 nm.
  const ledge = await launch(await writeStaircase(192, 48, 64, [1e-9, 2e-9]));
  await ledge.button('Terraces').click();
  await exportVia(ledge.page, 'Terraces picture as figure');
  await sizeInPixels(ledge, '20');
  await expect(ledge.alert).toContainText('Enter 100 or more.');
  await ledge.type('Width', '1920');
  await ledge.field('Key').uncheck();
  const figure = await saveFigure(ledge, info.outputPath('terraces.png'));
  expect([figure.width, figure.height]).toEqual([1920, 960]);
  for (const k of [0, 1, 2])
    expect(figure.at(320 + 640 * k, 200)).toEqual(channelsOf(categoryColour(k)));
  // At ten pixels to the nanometre, the bar of 50 nm is 500 long.
  const bar = Array.from({ length: 900 }, (_, x) => figure.at(x, 905)).filter((rgb) =>
    rgb.every((part) => part > 250),
  );
  expect(Math.abs(bar.length - 500)).toBeLessThanOrEqual(2);

  await ledge.button('Levelled').click();
  await exportVia(ledge.page, 'Levelled picture as figure');
  await ledge.page.getByRole('checkbox', { name: 'Colour bar' }).check();
  await ledge.button('Copy').click();
  await expect(ledge.status).toContainText('Copied the figure');
  const copiedWidth = await ledge.inMain(async (require) => {
    const { clipboard, nativeImage } = require('electron');
    if (clipboard.readImage) return clipboard.readImage().getSize().width;
    const png = await (await clipboard.read())[0].getType('image/png');
    return nativeImage.createFromBuffer(Buffer.from(await png.arrayBuffer())).getSize().width;
  });
  expect(copiedWidth).toBe(1920);
});

test('saves a plot on white paper from a dark window', async ({ launch }, info) => {
  const ledge = await launch();
  await ledge.page.emulateMedia({ colorScheme: 'dark' });
  await ledge.open(join(ROOT, 'assets/samples/simulated-spectrum.msa'));
  await exportVia(ledge.page, 'Spectrum plot as figure');
  await sizeInPixels(ledge, '900');
  await ledge.type('Height', '500');
  const { width, height, at } = await saveFigure(ledge, info.outputPath('plot.png'));
  expect([width, height, at(1, 1)]).toEqual([900, 500, [255, 255, 255]]);
  const crossed = (x: number) =>
    Array.from({ length: height }, (_, y) => at(x, y)).some(([red, , blue]) => blue > red + 80);
  expect([250, 450, 650, 850].map(crossed)).toEqual([true, true, true, true]);

  await exportVia(ledge.page, 'Spectrum plot as figure');
  await ledge.field('Size in').selectOption('mm');
  await ledge.type('Width', '127');
  await ledge.type('Height', '50.8');
  const pdf = (await save(ledge, 'PDF', info.outputPath('plot.pdf'))).toString('latin1');
  expect(pdf).toMatch(/\/Type \/Pages\s+\/Count 1\b/);
  // Five inches by two, in points. The letters are a font's, and nothing is an image.
  const [, across, down] = /\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/.exec(pdf)!.map(Number);
  expect(Math.hypot(across - 360, down - 144)).toBeLessThan(1.5);
  expect(pdf).toContain('/ToUnicode');
  expect(pdf).not.toContain('/Subtype /Image');
});

test('writes a one-page report, in which a title stays text', async ({ launch }, info) => {
  const scan = info.outputPath('=a&amp;b.tif');
  copyFileSync(SAMPLE, scan);
  const ledge = await launch(scan);
  const step = await ledge.page.getByTestId('unit-step').innerText();
  async function write(format: string) {
    const path = info.outputPath(`report.${format}`);
    await ledge.answerFileDialogs(path);
    await exportVia(ledge.page, `Report as ${format.toUpperCase()}`);
    await expect(ledge.status).toContainText(path);
    return readFileSync(path, format === 'pdf' ? 'latin1' : 'utf8');
  }
  const html = await write('html');
  for (const part of [
    `Unit step: ${step}`,
    `Ledge ${manifest.version}`,
    'Kohsaka',
    '<h2>Surface</h2>',
    'Roughness',
    '<h1>=a&#38;amp;b.tif</h1>',
  ])
    expect(html).toContain(part);
  const figures = [...html.matchAll(/base64,([^"]*)/g)].map(([, code]) => atob(code));
  expect(figures.map((svg) => svg.includes('id="outlines"'))).toEqual([false, true, true, false]);
  const pdf = await write('pdf');
  expect(pdf).toMatch(/^%PDF[^]*\/Type \/Pages\s+\/Count 1\b/);
  // Three pictures, and the colour bar that two of them may share.
  expect(pdf.match(/\/Width 768\s+\/Height 768\s+\/ColorSpace \/DeviceRGB/g)).toHaveLength(3);
  expect(pdf).toMatch(/\/Width 3\s+\/Height 768\s+\/ColorSpace \/DeviceRGB/);

  await ledge.useMixture();
  await exportVia(ledge.page, 'Report as PDF');
  await expect(ledge.alert).toContainText('The settings have changed since this fit');
});

test('draws a very tall scan true to scale, and keys do not act behind the dialog', async ({
  launch,
}, info) => {
  const ledge = await launch(await writeStaircase(30, 900, 15, [1e-9, 1e-9]));
  await ledge.type('Degree', '1');
  await exportVia(ledge.page, 'Levelled picture as figure');
  await expect(ledge.field('Preview')).toBeVisible();
  await ledge.page.keyboard.press('1');
  for (const command of ['undo', 'fit', 'close'])
    await expect.poll(() => ledge.isEnabled(command), command).toBe(false);

  await sizeInPixels(ledge, '268');
  const { at } = await saveFigure(ledge, info.outputPath('tall.png'));
  const isPaper = (x: number, y: number) => at(x, y).every((part) => part === 255);
  // One pixel to the nanometre.
  expect([isPaper(29, 899), isPaper(30, 899), isPaper(29, 900)]).toEqual([false, true, true]);
  await expect(exportButton(ledge.page)).toBeFocused();
  await ledge.menu('undo');
  await expect(ledge.field('Degree')).toHaveValue('');
});

test('lists every export in one menu, by keyboard, and saves marks in an SVG', async ({
  launch,
}, info) => {
  const ledge = await launch(await writeStaircase(192, 48, 64, [1e-9, 2e-9]));
  const { page } = ledge;
  const item = (name: string) => page.getByRole('menuitem', { name, exact: true });
  await page.getByRole('button', { name: /outlines/i }).click();
  await ledge.drawn();

  await exportButton(page).press('ArrowUp');
  await expect(item('All results')).toBeFocused();
  for (const name of [
    'Histogram plot as figure',
    'Histogram plot as CSV',
    'Terraces as CSV',
    'Values as TIFF',
    'Report as PDF',
  ])
    await expect(item(name)).toBeVisible();
  await expect(page.getByRole('button', { name: / as (CSV|figure)$/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
  await expect(exportButton(page)).toBeFocused();
  await expect(page.getByRole('menu')).toHaveCount(0);

  async function saveSvg(change: () => Promise<unknown>) {
    await exportButton(page).press('Enter');
    await expect(item('Levelled picture as figure')).toBeFocused();
    await page.keyboard.press('Enter');
    await change();
    return String(
      await save(ledge, 'SVG', info.outputPath(`${await ledge.field('Width').inputValue()}.svg`)),
    );
  }
  const marked = await saveSvg(() => ledge.type('Width', '100'));
  expect(marked).toContain('width="100mm"');
  expect(marked).toContain('id="outlines"');
  expect(textsOf(marked)).toEqual(expect.arrayContaining(['1', '2', '3', '50 nm', 'Height (pm)']));
  const plain = await saveSvg(async () => {
    await ledge.type('Width', '90');
    await page.getByRole('checkbox', { name: 'Terrace numbers' }).uncheck();
  });
  expect(textsOf(plain)).toEqual(textsOf(marked).slice(3));

  // The menu cannot be reached from a dialog, which therefore has its own button.
  await page.getByRole('button', { name: /^Metadata/ }).click();
  await expect(ledge.button('Metadata as CSV')).toBeVisible();
});

test('the menu follows the views on screen, in a map and in a folder', async ({ launch }, info) => {
  const ledge = await launch();
  const { page } = ledge;
  const item = (name: string) => page.getByRole('menuitem', { name, exact: true });
  await ledge.open(join(ROOT, 'assets/samples/simulated-eds.rpl'));
  await switchToFitting(ledge);
  await expect(ledge.button('EDS')).toHaveAttribute('aria-pressed', 'true');
  await page.getByRole('button', { name: /^Cu\b/ }).click();
  await ledge.button('Fit all').click();
  await exportButton(page).click();
  await expect(item('Lines as CSV')).toBeVisible();
  await expect(ledge.status).toContainText('480 fitted');
  await expect(item('Result map as figure')).toBeVisible();

  mkdirSync(info.outputPath('scans'));
  copyFileSync(await writeStaircase(96, 48, 32, [1e-9, 1e-9]), info.outputPath('scans/a.tif'));
  await ledge.answerFileDialogs(info.outputPath('scans'));
  await ledge.menu('batch');
  // The gallery takes the focus, which closes the menu.
  await expect(page.getByRole('menu')).toHaveCount(0);
  await exportButton(page).click();
  await expect(item('Summary as CSV')).toBeVisible();
  await expect(item('Lines as CSV')).toHaveCount(0);
  await ledge.answerFileDialogs(info.outputPath('summary.csv'));
  await item('Summary as CSV').click();
  await expect(ledge.status).toContainText('summary.csv');
  expect(readFileSync(info.outputPath('summary.csv'), 'utf8')).toContain('a.tif');
});
