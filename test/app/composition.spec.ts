import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { quantify } from '../../core/fitting/quantify/quantify.ts';
import { openFile } from '../../core/formats/open.ts';
import { passesAxe } from './axe.ts';
import { expect, test } from './driver.ts';
import { cell, element, exportedTable, sample, write } from './elements.ts';

const WEIGHT = 1;

/** A zero-loss peak, and a plasmon with half its counts: t/λ = ln 1.5. */
function writeLowLoss(path: string) {
  const peak = (x, centre, sigma) => Math.exp(-(((x - centre) / sigma) ** 2) / 2) / sigma;
  const counts = Array.from({ length: 200 }, (_, i) =>
    Math.round(1e6 * (peak(i - 20, 0, 1) + 0.5 * peak(i - 20, 25, 4))),
  );
  const header = {
    FORMAT: 'EMSA/MAS Spectral Data File',
    VERSION: '1.0',
    NPOINTS: 200,
    NCOLUMNS: 1,
    XUNITS: 'eV',
    DATATYPE: 'Y',
    XPERCHAN: 1,
    OFFSET: -20,
    SPECTRUM: '',
  };
  const lines = Object.entries(header).map(([key, value]) => `#${key.padEnd(12)}: ${value}`);
  writeFileSync(path, [...lines, ...counts.map((n) => `${n},`), '#ENDOFDATA   :', ''].join('\n'));
}

test('quantifies EDS and EELS on opening, and keeps the work', async ({ launch }, info) => {
  const [session, out, csv, lowLoss] = ['a.ledge', 'out', 'a.csv', 'low.msa'].map((name) =>
    info.outputPath(name),
  );
  const ledge = await launch();
  const { page, results } = ledge;
  const settled = () => expect(results).toHaveAttribute('aria-busy', 'false');
  const weight = async (symbol) => parseFloat(await cell(ledge, symbol, WEIGHT).innerText());
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.getByRole('button', { name: 'simulated-eds.rpl' }).click();
  await expect(results).toContainText('Ledge proposed these elements');
  await expect(ledge.button('Undo')).toBeDisabled();
  for (const symbol of ['Si', 'Fe', 'Ni']) await expect(ledge.field(`${symbol} map`)).toBeVisible();
  await passesAxe(ledge, 'Composition');

  const [dataset] = (await openFile(sample('simulated-eds.rpl'))).channels;
  const { composition } = (await quantify(dataset)).report;
  const table = await exportedTable(ledge, 'Composition', csv);
  for (const [symbol, { weightFraction }] of Object.entries(composition))
    expect(table[symbol].weightFraction).toBeCloseTo(weightFraction, 6);

  await ledge.button('Confirm the elements').click();
  await expect(results).not.toContainText('proposed');
  await ledge.field('Ignore Si').check();
  await expect(page.getByTestId('Si result')).toHaveCount(0);
  await ledge.button('Undo').click();
  for (const [symbol, k] of Object.entries({ Si: '0.8', Fe: '1.2', Ni: '1.3' }))
    await ledge.type(`k-factor of ${symbol}`, k);
  await ledge.type('Region', '17, 13');
  await settled();
  // The sample has 400, 200 and 700 counts in the Kα lines of this pixel.
  const nickel = (100 * 1.3 * 700) / (0.8 * 400 + 1.2 * 200 + 1.3 * 700);
  expect(Math.abs((await weight('Ni')) - nickel)).toBeLessThan(6);
  await write(ledge, 'export', out);
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(['Ni.weightFraction.tif', 'region-17-17-13-13', 'session.ledge']),
  );
  expect(readFileSync(`${out}/composition.csv`, 'utf8')).toContain('thin-film');

  await ledge.open(sample('simulated-eels.rpl'));
  await expect(results).toContainText('EELS');
  await expect(page.getByRole('img', { name: /^Background-subtracted/ })).toBeVisible();
  await element(ledge, 'Cr').click();
  writeLowLoss(lowLoss);
  await ledge.unfold('Low loss');
  await ledge.answerFileDialogs(lowLoss);
  await ledge.button('Load a low loss…').click();
  await expect(results).toContainText(/t\/λ 0\.4[01]/);
  const shown = await results.innerText();
  await write(ledge, 'save', session);
  await ledge.menu('close');
  rmSync(lowLoss);
  await ledge.open(session);
  await expect(results).toHaveText(shown, { useInnerText: true });
});
