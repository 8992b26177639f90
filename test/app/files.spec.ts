import { readFileSync, writeFileSync } from 'node:fs';
import { pixelSize } from '../../core/data/height-map.ts';
import { openFile } from '../../core/formats/open.ts';
import { loadSession } from '../../core/jobs/sessions/session-files.ts';
import { makeTiff } from '../core/formats/make-tiff.ts';
import { IMAGE_FORMATS } from '../../electron/ipc/types.ts';
import { expect, test } from './driver.ts';
import { exportVia } from './export-menu.ts';

test('picks a frame, types its scale, and exports and saves it', async ({ launch }, info) => {
  const [width, height] = [192, 96];
  const frame = (step: number) =>
    Float32Array.from(
      { length: width * height },
      (_, n) => step * Math.floor((n % width) / 64) + 0.01 * Math.sin(n * n),
    );
  const stack = info.outputPath('stack.tif');
  writeFileSync(
    stack,
    makeTiff([2, 3].map((step) => ({ width, type: 'Float32', values: [...frame(step)] }))),
  );
  const ledge = await launch(stack);
  const step = ledge.page.getByTestId('unit-step');
  await expect(step).toHaveText(/^(2\.00|1\.99)/);
  await ledge.type('Frame', '1');
  await expect(step).toHaveText(/^(3\.00|2\.99)/);

  await ledge.button('Set scale…').click();
  await ledge.type('Scan width', String(0.5 * width));
  await expect(ledge.field('Pixel width')).toHaveValue('0.5');
  await ledge.type('Pixel height', '2,5');
  await ledge.button('Apply').click();
  await expect(ledge.alert).toContainText('was not taken');
  await ledge.type('Pixel height', '2');
  await ledge.field('Height unit').selectOption('Å');
  await ledge.page.screenshot({ path: info.outputPath('scale.png') });
  await ledge.button('Apply').click();
  await expect(step).toHaveText(/^(300|299).* pm$/);
  await ledge.drawn();
  for (const canvas of [ledge.picture, ledge.page.getByTestId('thumbnail')]) {
    const box = (await canvas.locator('canvas').boundingBox())!;
    expect(box.height / box.width).toBeCloseTo(2, 1);
  }
  await ledge.button('Undo').click();
  await expect(ledge.button('Set scale…')).toBeVisible();
  await expect(step).not.toContainText('pm');
  await ledge.button('Redo').click();

  async function write(name: string, action: () => Promise<unknown>) {
    const path = info.outputPath(name);
    await ledge.answerFileDialogs(path);
    await action();
    await expect(ledge.status).toContainText(path);
    return path;
  }
  const exportAs = (format: string) => () =>
    exportVia(ledge.page, `Values as ${IMAGE_FORMATS[format]}`);
  await ledge.page.keyboard.press('1');
  for (const [format, name] of [
    ['tiff', 'raw.tif'],
    ['gsf', 'raw.gsf'],
    ['npy', 'raw.npy'],
    ['text', 'raw.txt'],
  ]) {
    const [image] = (await openFile(await write(name, exportAs(format)))).channels;
    expect(image.data[width - 1] / 1e-10).toBeCloseTo(frame(3)[width - 1], 4);
    if (format !== 'npy') expect(pixelSize(image)![1] / 1e-9).toBeCloseTo(2);
  }
  const table = await write('terraces.csv', () => exportVia(ledge.page, 'Terraces as CSV'));
  expect(Number(readFileSync(table, 'utf8').split('\n')[2].split(',')[2]) / 1e-10).toBeCloseTo(
    3,
    1,
  );
  const { source, dataset } = await loadSession(await write('a.ledge', () => ledge.menu('save')));
  expect([source.frame, dataset.unit, pixelSize(dataset)]).toEqual([1, 'm', [0.5e-9, 2e-9]]);
  await ledge.page.screenshot({ path: info.outputPath('window.png') });

  await ledge.answerFileDialogs(stack);
  await exportAs('tiff')();
  await expect(ledge.alert).toContainText('would overwrite stack.tif');
});

test('plots a spectrum, and keeps it in a session', async ({ launch }, info) => {
  const [file, session, csv] = ['a.msa', 'a.ledge', 'a.csv'].map((name) => info.outputPath(name));
  const header = {
    FORMAT: 'EMSA/MAS Spectral Data File',
    VERSION: '1.0',
    OWNER: '<b>Lab</b>',
    NPOINTS: 3,
    NCOLUMNS: 1,
    XUNITS: 'eV',
    DATATYPE: 'Y',
    XPERCHAN: 0.1,
    OFFSET: 100,
    SPECTRUM: '',
  };
  const lines = Object.entries(header).map(([key, value]) => `#${key.padEnd(12)}: ${value}`);
  writeFileSync(file, [...lines, '4,', '9,', '0,', '#ENDOFDATA   :', ''].join('\n'));
  const ledge = await launch();
  await ledge.open(file);
  await ledge.button('Logarithmic').click();
  await ledge.answerFileDialogs(session);
  await ledge.menu('save');
  await expect(ledge.status).toContainText('Saved');
  await ledge.menu('close');

  await ledge.open(session);
  await expect(ledge.button('Logarithmic')).toHaveAttribute('aria-pressed', 'true');
  await ledge.answerFileDialogs(csv);
  await exportVia(ledge.page, 'Spectrum plot as CSV');
  await expect(ledge.status).toContainText('Exported');
  expect(readFileSync(csv, 'utf8')).toBe('Energy (eV),Intensity\n100,4\n100.1,9\n100.2,0\n');
  await ledge.button('Metadata').click();
  await ledge.page.screenshot({ path: info.outputPath('metadata.png') });
  await ledge.field('Search').fill('owner');
  await expect(ledge.field('Entries').getByRole('cell')).toHaveText(['<b>Lab</b>']);
});

test('types the length of a line scan, and keeps it in a session', async ({ launch }, info) => {
  const [file, session] = ['line.rpl', 'line.ledge'].map((name) => info.outputPath(name));
  const header = {
    width: 20,
    height: 1,
    depth: 8,
    offset: 0,
    'data-length': 1,
    'data-type': 'unsigned',
    'byte-order': 'dont-care',
    'record-by': 'vector',
  };
  writeFileSync(
    file,
    [['key', 'value'], ...Object.entries(header)].map((row) => `${row.join('\t')}\n`).join(''),
  );
  writeFileSync(
    info.outputPath('line.raw'),
    Uint8Array.from({ length: 160 }, (_, n) => n % 7),
  );
  const ledge = await launch();
  await ledge.open(file);
  await ledge.button('Set scale…').click();
  await ledge.type('Line length', '50');
  await expect(ledge.field('Spacing')).toHaveValue('2.5');
  await ledge.page.screenshot({ path: info.outputPath('line.png') });
  await ledge.button('Apply').click();
  await expect(ledge.page.getByRole('navigation')).toContainText('50 nm long');
  await ledge.answerFileDialogs(session);
  await ledge.menu('save');
  await expect(ledge.status).toContainText('Saved');
  const { scale, unit } = (await loadSession(session)).dataset.axes.at(-2)!;
  expect([scale, unit]).toEqual([expect.closeTo(2.5e-9, 15), 'm']);
  await ledge.button('Undo').click();
  await expect(ledge.button('Set scale…')).toBeVisible();
});
