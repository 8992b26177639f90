import { expect, SAMPLE, test } from './driver.ts';

test('places seeds and watches the guess follow the threshold', async ({ launch }) => {
  const ledge = await launch(SAMPLE);
  await ledge.useMixture();
  await ledge.button('Seeds').click();
  const automatic = await ledge.pixels();
  await ledge.click(0.06, 0.06);
  await ledge.click(0.94, 0.94);
  await expect(ledge.page.getByText('2 seeds', { exact: true })).toBeVisible();
  await ledge.type('Terraces', '2');
  await expect(ledge.section('First guess')).toContainText('2 terraces found');
  const seeded = await ledge.pixels();
  expect(seeded).not.toBe(automatic);

  await ledge.field('Threshold slider').fill('-0.2');
  await expect(ledge.field('Threshold')).not.toHaveValue('');
  expect(await ledge.pixels()).not.toBe(seeded);
  await ledge.button('Undo').click();
  expect(await ledge.pixels()).toBe(seeded);

  await ledge.click(0.06, 0.06);
  await expect(ledge.page.getByText('1 seed', { exact: true })).toBeVisible();
});

test('includes a rectangle and excludes a polygon', async ({ launch }) => {
  const ledge = await launch(SAMPLE);
  await ledge.useMixture();
  await ledge.fit();
  const whole = await ledge.fittedPixels();

  await ledge.button('Rectangle').click();
  await ledge.button('Include').click();
  await ledge.drag([0.1, 0.1], [0.9, 0.9]);
  await ledge.button('Polygon').click();
  await ledge.button('Exclude').click();
  await ledge.click(0.2, 0.2);
  await ledge.click(0.6, 0.2);
  await ledge.page.mouse.dblclick(...(await ledge.at(0.2, 0.6)));
  await expect(ledge.section('Mask')).toContainText('2 regions');

  await ledge.fit();
  expect((await ledge.fittedPixels()) / whole).toBeCloseTo(0.8 * 0.8 - (0.4 * 0.4) / 2, 1.7);
});

test('sets the contrast by typing and by dragging, and goes back to automatic', async ({
  launch,
}) => {
  const ledge = await launch(SAMPLE);
  const top = ledge.field('Top of the colour bar');
  const [automatic, automaticTop] = [await ledge.pixels(), await top.inputValue()];
  await ledge.type('Top of the colour bar', '-1000');
  await expect(top).toHaveValue(automaticTop);
  await ledge.type('Top of the colour bar', '1000');
  await expect(top).toHaveValue('1000');
  expect(await ledge.pixels()).not.toBe(automatic);
  await ledge.button('Automatic contrast').click();
  expect(await ledge.pixels()).toBe(automatic);

  await ledge.dragColourBar(2);
  expect(Number(await top.inputValue())).toBeLessThan(Number(automaticTop));
  expect(await ledge.pixels()).not.toBe(automatic);
});
