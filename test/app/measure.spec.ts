import { readFileSync, writeFileSync } from 'node:fs';
import { formatQuantity } from '../../core/data/units.ts';
import { heightMap, openFile } from '../../core/formats/index.ts';
import { profileFile } from '../../core/jobs/processing/profile-file.ts';
import { heightStatistics } from '../../core/processing/index.ts';
import { passesAxe } from './axe.ts';
import { expect, SAMPLE, test } from './driver.ts';

test('draws, moves, reads and saves profiles, and opens a released line', async ({
  launch,
}, info) => {
  const ledge = await launch(SAMPLE);
  const { page } = ledge;
  const [lines, reading] = [page.getByTestId('profile-line'), ledge.field('Between the cursors')];

  await ledge.button('Add a profile').press('Enter');
  await ledge.drag([0.2, 0.1], [0.8, 0.3]);
  await expect(lines).toHaveCount(2);
  await expect(ledge.button('Profile B')).toHaveAttribute('aria-pressed', 'true');
  const drawn = await lines.last().innerHTML();
  await ledge.drag([0.8, 0.3], [0.7, 0.9]);
  await ledge.drag([0.45, 0.5], [0.55, 0.5]);
  await expect(lines).toHaveCount(2);
  await ledge.button('Undo').click();
  expect(await lines.last().innerHTML()).not.toBe(drawn);
  await ledge.button('Undo').click();
  expect(await lines.last().innerHTML()).toBe(drawn);

  await ledge.button('Ends…').click();
  for (const [name, text] of Object.entries({
    'Start column': '10',
    'Start row': '20',
    'End column': '210',
    'End row': '120',
  }))
    await ledge.type(name, text);
  await ledge.button('Done').click();
  await ledge.type('Averaging width', '9');
  await expect(lines.last().locator('polygon')).toBeVisible();
  await expect(reading).toHaveAttribute('aria-busy', 'false');
  await ledge.field('Cursor 1').press('Home');
  await ledge.field('Cursor 1').press('Shift+ArrowRight');
  const box = (await ledge.field('Cursor 2').boundingBox())!;
  await page.mouse.move(box.x + 6, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + 300, box.y + 20, { steps: 3 });
  await page.mouse.up();
  await ledge.button('Profile A').click();
  await ledge.button('Remove profile A').click();
  await passesAxe(ledge, 'a profile');

  const path = info.outputPath('work.ledge');
  await ledge.answerFileDialogs(path);
  await ledge.menu('save');
  await expect(ledge.status).toContainText('Saved');
  const { distance, height } = await profileFile(path, {
    from: { x: 10, y: 20 },
    to: { x: 210, y: 120 },
    width: 9,
  });
  const [dx, dz] = [distance[200] - distance[10], height[200] - height[10]];
  const angle = formatQuantity((Math.atan(dz / dx) * 180) / Math.PI, '');
  const expected = [formatQuantity(dz, 'm'), formatQuantity(dx, 'm'), `${angle}°`];
  await expect(reading.locator('dd')).toHaveText(expected);

  const session = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(info.outputPath('again.ledge'), JSON.stringify(session));
  session.view = {
    plot: 'profile',
    line: [
      { x: 0.5, y: 9.5 },
      { x: 50.5, y: 9.5 },
    ],
  };
  writeFileSync(info.outputPath('released.ledge'), JSON.stringify(session));
  await ledge.open(info.outputPath('released.ledge'));
  await expect(page.getByRole('img', { name: 'Profile, 51 points' })).toBeVisible();
  await ledge.open(info.outputPath('again.ledge'));
  await expect(reading.locator('dd')).toHaveText(expected);
});

test('measures the picture and a region, picks a peak, and shows the staircase', async ({
  launch,
}) => {
  const ledge = await launch(SAMPLE);
  const { page } = ledge;
  const statistics = ledge.field('Statistics');
  const histogram = page.getByRole('img', { name: /^Histogram/ });
  await expect(statistics).toContainText('Levelled height, whole picture');

  // The lowest terrace's peak is near the left end of the axis.
  const frame = (await page.locator('.handles').boundingBox())!;
  await page.mouse.click(frame.x + 0.06 * frame.width, frame.y + 20);
  await expect(ledge.field('Terrace 1')).toBeChecked();
  await ledge.field('Terrace 3').check();
  await expect(page.getByTestId('selected-peak')).toHaveText(['1', '3']);

  await ledge.button('Widths').click();
  await expect(page.getByRole('img', { name: /^Widths, \d\d points/ })).toBeVisible();
  await ledge.button('Surface details…').click();
  await expect(ledge.field('Roughness of each terrace')).toContainText(/1\s*[\d.]+ pm\s*[\d.]+ pm/);
  await passesAxe(ledge, 'the surface');
  await page.keyboard.press('Escape');

  await page.keyboard.press('1');
  await page.keyboard.press('g');
  await ledge.drag([0.25, 0.25], [0.5, 0.75]);
  await ledge.drag([0.5, 0.75], [0.75, 0.5]);
  const { width, height, data } = heightMap((await openFile(SAMPLE)).channels[0]);
  await expect(statistics).toContainText(`Raw height, region of ${width / 2} × ${height / 4} px`);
  await expect(histogram).toBeVisible();
  const shows = (right: number) => {
    const { sq, sa, range } = heightStatistics(
      data.filter((_, n) => {
        const [x, y] = [(n % width) / width, n / width / height];
        return x >= 0.25 && x < right && y >= 0.25 && y < 0.5;
      }),
    );
    return expect(statistics.locator('dd')).toContainText(
      [sq, sa, range].map((value) => formatQuantity(value, 'm')),
    );
  };
  await shows(0.75);

  await page.keyboard.press('r');
  await ledge.drag([0.5, 0.1], [0.9, 0.9]);
  await expect(statistics).toContainText('masked');
  await shows(0.5);
  await ledge.button('Region…').click();
  await ledge.type('Left column', String(width / 2));
  await ledge.type('Columns', '5');
  await ledge.button('Done').click();
  await expect(page.getByText('No pixel here has a value outside the mask.')).toBeVisible();
  await ledge.button('Clear the statistics region').click();
  await expect(statistics).toContainText('whole picture');
});
