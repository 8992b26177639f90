import { expect, SAMPLE, test } from './driver.ts';

test('looks at a scan shaded, by its slopes, outlined, beside another view and in 3D', async ({
  launch,
}) => {
  const ledge = await launch(SAMPLE);
  const { page } = ledge;
  const pictures = [await ledge.pixels()];
  for (const look of ['shaded', 'slope-x', 'slope-y']) {
    await ledge.field('Look').selectOption(look);
    await expect.poll(async () => pictures.includes(await ledge.pixels())).toBe(false);
    pictures.push(await ledge.pixels());
  }
  await expect(page.getByRole('figure', { name: 'Colour bar' })).toContainText('pm/nm');
  await ledge.field('Look').selectOption('colour');
  await page.mouse.move(...(await ledge.at(0.502, 0.252)));
  await expect(page.getByTestId('cursor')).toContainText('(50.0, 25.0 nm)');

  await ledge.button('Terrace outlines and numbers').click();
  await expect(ledge.picture.locator('text')).toHaveText(['1', '2', '3', '4', '5']);
  await expect(page.getByTestId('outlines')).toBeAttached();
  const selected = ledge.results.locator('tr[aria-current=true] td:first-child');
  await ledge.click(0.9, 0.9);
  await expect(selected).toHaveText(['5']);
  await ledge.results
    .getByRole('table', { name: 'Terrace heights' })
    .locator('tbody tr')
    .first()
    .locator('td')
    .last()
    .click();
  await expect(selected).toHaveText(['1']);
  const lowest = async () => (await page.getByTestId('selection').boundingBox())!;
  const [, middle] = await ledge.at(0.5, 0.6);
  await expect.poll(async () => (await lowest()).y + (await lowest()).height).toBeLessThan(middle);

  await ledge.button('Side by side').click();
  const widths = () =>
    ledge.picture
      .locator('canvas')
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().width));
  await expect(ledge.picture.last()).toHaveAccessibleName('Raw picture, right');
  await expect.poll(widths).toHaveLength(2);
  const before = await widths();
  await ledge.picture.last().press('+');
  await expect.poll(widths).toEqual(before.map((width) => expect.closeTo(1.5 * width, 0)));
  await ledge.button('Side by side').click();

  await ledge.field('Look').selectOption('solid');
  await expect(page.getByText(/Heights × 16/)).toBeVisible();
  await ledge.picture.focus();
  const focused = await ledge.picture.screenshot();
  await ledge.picture.press('ArrowLeft');
  await expect.poll(async () => (await ledge.picture.screenshot()).equals(focused)).toBe(false);
  // A blank canvas packs to a few kilobytes.
  expect(focused.length).toBeGreaterThan(30_000);

  await ledge.field('Look').selectOption('colour');
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
    };
  });
  await ledge.field('Look').selectOption('solid');
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible();
});
