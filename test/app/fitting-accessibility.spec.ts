import { writeFileSync } from 'node:fs';
import { makeTiff } from '../core/formats/make-tiff.ts';
import { passesAxe } from './axe.ts';
import { expect, test, type Ledge } from './driver.ts';
import { element, sample, switchToFitting } from './elements.ts';

const ADD = 'Add, estimated from all fitted data';

async function expectAccessible({ page }: Ledge, view: string) {
  await page
    .locator('details')
    .evaluateAll((all: HTMLDetailsElement[]) => all.forEach((one) => (one.open = true)));
  await passesAxe({ page }, view);
}

async function tabTo({ page }: Ledge, target, key = 'Tab') {
  const handle = await target.elementHandle();
  for (let presses = 0; presses < 100; presses++) {
    if (await handle.evaluate((node) => node === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

async function fitAll(ledge: Ledge, pixels: number) {
  await ledge.button('Fit all').click();
  await expect(ledge.status).toContainText(`${pixels} fitted`);
}

test('fits by keyboard alone, and axe-core finds no fault in a spectrum or an image', async ({
  launch,
}, info) => {
  const ledge = await launch();
  const { page } = ledge;
  const { keyboard } = page;
  await tabTo(ledge, page.getByRole('button', { name: 'simulated-spectrum.msa' }));
  await keyboard.press('Enter');
  await tabTo(ledge, ledge.field('Component to add'));
  await keyboard.type('Poly');
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect(ledge.field('Polynomial.a1')).toBeVisible();
  await tabTo(ledge, ledge.section('Ranges'));
  await keyboard.press('Enter');
  await keyboard.press('Tab');
  await keyboard.type('30');
  await keyboard.press('Tab');
  await keyboard.type('40\n');
  await expect(ledge.alert).toContainText('outside the data');
  await keyboard.press('Control+A');
  await keyboard.type('18');
  await keyboard.press('Shift+Tab');
  await keyboard.type('2\n');
  await expect(page.getByText('2 to 18 eV')).toBeVisible();
  await tabTo(ledge, ledge.field('Component to add'), 'Shift+Tab');
  await keyboard.press('Home');
  await keyboard.press('Tab');
  for (const name of ['Gaussian', 'Gaussian_2']) {
    await keyboard.press('Enter');
    await expect(ledge.field(`${name}.centre`)).toBeVisible();
  }
  await tabTo(ledge, ledge.button('Fit'));
  await keyboard.press('Enter');
  await expect(ledge.results).toContainText('Converged');
  expect(Number(await ledge.field('Gaussian.centre').inputValue())).toBeCloseTo(8, 1);
  await expectAccessible(ledge, 'spectrum');

  const file = info.outputPath('spot.tif');
  const values = Array.from(
    { length: 256 },
    (_, n) => 50 * Math.exp(-(((n % 16) - 8) ** 2 + ((n >> 4) - 7) ** 2) / 8) + Math.sin(n * n),
  );
  writeFileSync(file, makeTiff([{ width: 16, type: 'Float32', values }]));
  await ledge.open(file);
  await ledge.button('Fitting').click();
  await ledge.button(ADD).click();
  await ledge.button('Fit').click();
  await ledge.button('Correlations').click();
  await expectAccessible(ledge, 'image');
});

test('axe-core finds no fault in a map, EDS or EELS', async ({ launch }) => {
  const ledge = await launch();
  await ledge.open(sample('simulated-eds.rpl'));
  await switchToFitting(ledge);
  await expect(ledge.button('EDS')).toHaveAttribute('aria-pressed', 'true');
  await element(ledge, 'Si').click();
  await element(ledge, 'Fe').click();
  await fitAll(ledge, 480);
  await expect(ledge.button('Add Ni Kα')).toBeVisible();
  await expectAccessible(ledge, 'EDS');

  await ledge.open(sample('simulated-eels.rpl'));
  await expect(ledge.page).toHaveTitle(/simulated-eels/);
  await switchToFitting(ledge);
  await expect(ledge.button('EELS')).toHaveAttribute('aria-pressed', 'true');
  await element(ledge, 'O').click();
  await expect(ledge.section('Elements')).toContainText('O');
  await ledge.button('Fit this sum').click();
  await expect(ledge.results).toContainText('Counts per barn');
  await expect(ledge.results).not.toContainText('Atomic');
  await expectAccessible(ledge, 'EELS');

  await ledge.open(sample('simulated-map.rpl'));
  await expect(ledge.page.getByTestId('place')).toHaveText('Sum of 768 spectra');
  await ledge.button(ADD).click();
  await ledge.field('Map method').selectOption('samfire');
  await ledge.button('Fit this sum').click();
  await expect(ledge.results).toContainText('degrees of freedom');
  await expectAccessible(ledge, 'map');
});
