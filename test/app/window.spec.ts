import { expect, SAMPLE, test } from './driver.ts';

test('drops a scan on the window', async ({ launch }) => {
  const ledge = await launch();
  await expect(ledge.button('Open…')).toBeVisible();
  await ledge.drop(SAMPLE);
  await expect(ledge.page).toHaveTitle('simulated-terraces.tif – Ledge');
});

test('gets a page without Node, whose malformed requests are refused', async ({ launch }) => {
  const { page } = await launch(SAMPLE);
  expect(await page.evaluate('typeof require + typeof process')).toBe('undefinedundefined');
  expect(await page.evaluate('window.open("about:blank")')).toBeNull();
  await expect(page.evaluate('ledge.open({ path: 3 })')).rejects.toThrow(/path: .*expected string/);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`sees the picture, Fit and the results together at 1280 × 720 in ${colorScheme}`, async ({
    launch,
  }, info) => {
    const ledge = await launch(SAMPLE);
    await ledge.inMain((require) =>
      require('electron').BrowserWindow.getAllWindows()[0].setSize(1280, 720),
    );
    await ledge.page.emulateMedia({ colorScheme });
    const histogram = ledge.page.getByRole('img', { name: /^Histogram/ });
    for (const part of [
      ledge.picture,
      ledge.fitButton,
      ledge.results.getByRole('table'),
      histogram,
    ]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
    }
    await ledge.page.screenshot({ path: info.outputPath('window.png') });
  });
}
