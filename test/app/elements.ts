import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { bundleCli } from '../../build/bundle-node.ts';
import { ROOT } from '../../build/electron-runtime.ts';
import { expect, type Ledge } from './driver.ts';
import { exportVia } from './export-menu.ts';

export const sample = (name: string) => join(ROOT, 'assets/samples', name);

/** From the Composition workspace, where a file of EDS or EELS opens. */
export const switchToFitting = (ledge: Ledge) => ledge.button('Fitting').click();

/** What the command line answers to `--json`. */
export async function commandLine(...args: string[]) {
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const dir = mkdtempSync(join(ROOT, '.cache', 'cli-'));
  try {
    await bundleCli(dir);
    return JSON.parse(
      execFileSync(process.execPath, [join(dir, 'main.js'), ...args, '--json']).toString(),
    );
  } finally {
    rmSync(dir, { recursive: true });
  }
}

/** Unrounded, by way of the table's CSV file: the intensity, its error and the shares of each row. */
export async function exportedTable(ledge: Ledge, name: string, path: string) {
  await ledge.answerFileDialogs(path);
  await exportVia(ledge.page, `${name} as CSV`);
  await expect(ledge.status).toContainText(path);
  const { data } = Papa.parse<Record<string, number>>(readFileSync(path, 'utf8').trim(), {
    header: true,
    dynamicTyping: true,
  });
  return Object.fromEntries(data.map((row) => [Object.values(row)[0], row]));
}

export const element = (ledge: Ledge, symbol: string) =>
  ledge.page
    .getByRole('group', { name: 'Periodic table' })
    .getByRole('button', { name: symbol, exact: true });

export const cell = (ledge: Ledge, name: string, column: number) =>
  ledge.page.getByTestId(`${name} result`).getByRole('cell').nth(column);

/** The truth lies within four of the errors shown, and those are small enough to mean something. */
export async function expectMeasured(shown, truth: number, largestError: number) {
  await expect(shown).toContainText('±');
  const [value, std] = (await shown.innerText()).split('±').map(Number);
  expect(std).toBeLessThan(largestError);
  expect(Math.abs(value - truth)).toBeLessThan(4 * std);
}

export async function write(ledge: Ledge, command: 'save' | 'export', path: string) {
  await ledge.answerFileDialogs(path);
  await ledge.menu(command);
  await expect(ledge.status).toContainText(path);
}

export async function showPixel(ledge: Ledge, x: number, y: number, [columns, rows]: number[]) {
  const box = (await ledge.field('Navigator').locator('canvas').boundingBox())!;
  await ledge.page.mouse.click(
    box.x + ((x + 0.5) / columns) * box.width,
    box.y + ((y + 0.5) / rows) * box.height,
  );
  await expect(ledge.page.getByTestId('pixel-result')).toContainText(`Pixel ${x}, ${y}: fitted`);
}
