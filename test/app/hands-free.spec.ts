import { writeFileSync } from 'node:fs';
import { expect, SAMPLE, test } from './driver.ts';

test('pins a choice, drops and merges terraces, and undoes each in one step', async ({
  launch,
}) => {
  const ledge = await launch(SAMPLE);
  const rows = ledge.results.locator('tbody tr');
  const [terraces, first] = [await rows.count(), await ledge.results.innerText()];
  await expect(ledge.button('Undo')).toBeDisabled();

  await ledge.field('Terrace 1').check();
  await ledge.button('Drop').click();
  await expect(rows).toHaveCount(terraces - 1);
  await ledge.button('Undo').click();
  await expect.poll(() => ledge.results.innerText()).toBe(first);

  await ledge.field('Terrace 2').check();
  await ledge.field('Terrace 3').check();
  await ledge.field('Terrace 1').uncheck();
  await ledge.button('Merge').click();
  await expect(rows).toHaveCount(terraces - 1);
  await ledge.button('Undo').click();

  await ledge.unfold('Model');
  const chosen = await ledge.field('Degree').getAttribute('placeholder');
  await ledge.button('Pin degree').click();
  expect(`Automatic: ${await ledge.field('Degree').inputValue()}`).toBe(chosen);
  await ledge.button('Seeds').click();
  await ledge.click(0.06, 0.06);
  await expect(ledge.results).toContainText('The seed at');
  await expect(rows).toHaveCount(terraces);
});

test('surveys the step, calibrates z, saves that, and undoes it', async ({ launch }, info) => {
  const ledge = await launch(SAMPLE);
  const step = ledge.page.getByTestId('unit-step');
  const measured = await step.innerText();
  await ledge.button('Survey…').click();
  await expect(ledge.page.getByRole('img', { name: /^Survey/ })).toBeVisible();
  const cell = await ledge.page.getByRole('dialog').locator('.fitted').innerText();
  expect(parseFloat(cell) / parseFloat(measured)).toBeCloseTo(1, 2);
  await ledge.button('Close').click();

  await ledge.button('Calibrate z…').click();
  await ledge.field('Surface').selectOption('Si(001)');
  await ledge.type('Atomic steps', '2');
  const factor = parseFloat(await ledge.page.getByTestId('z-factor').innerText());
  expect(factor).toBeCloseTo(271.56 / parseFloat(measured), 2);
  await ledge.button('Apply').click();
  await expect(step).toHaveText(/^271\.[56]/);
  await ledge.fit();
  await expect(step).toHaveText(/^271\.[56]/);

  const session = info.outputPath('calibrated.ledge');
  await ledge.answerFileDialogs(session);
  await ledge.button('Save').click();
  await expect(ledge.status).toContainText('Saved');
  await ledge.button('Undo').click({ clickCount: 2 });
  await expect(step).toHaveText(measured);
  await ledge.quit();

  const again = await launch(session);
  await expect(again.page.getByTestId('unit-step')).toHaveText(/^271\.[56]/);
  await expect(again.results).toContainText('Calibrated');
});

test('reads the terrace width and the miscut under the table', async ({ launch }) => {
  const ledge = await launch(SAMPLE);
  await expect(ledge.field('Surface measurements')).toContainText(
    /Sq .* pm.*Terrace width\s*[\d.]+ ± [\d.]+ nm.*Miscut\s*[\d.]+ ± [\d.]+°/s,
  );
});

test('keeps a result when its refit is cancelled at once, and is not told of the last file', async ({
  launch,
}, info) => {
  const ledge = await launch(SAMPLE);
  await ledge.idle();
  const step = await ledge.page.getByTestId('unit-step').innerText();
  await ledge.inMain((require) => {
    const { prototype } = require('node:worker_threads').Worker;
    const { postMessage } = prototype;
    prototype.postMessage = function (message) {
      if (message.name === 'levelChannel') Atomics.store(message.cancelled, 0, 1);
      return postMessage.call(this, message);
    };
  });
  await ledge.fitButton.click();
  await expect(ledge.status).toContainText('the earlier result is kept');
  await expect(ledge.results).toContainText('Converged');
  await expect(ledge.page.getByTestId('unit-step')).toHaveText(step);

  writeFileSync(info.outputPath('curve.csv'), 'x,y\n1,2\n2,5\n3,4\n4,1\n');
  await ledge.open(info.outputPath('curve.csv'));
  await expect(ledge.status).not.toContainText('earlier result');
});
