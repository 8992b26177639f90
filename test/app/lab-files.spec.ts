import { writeFileSync } from 'node:fs';
import { openFile } from '../../core/formats/open.ts';
import { writeNpy } from '../../core/formats/numpy/write.ts';
import { loadSession, saveSession } from '../../core/jobs/sessions/session-files.ts';
import { craftSession } from './crafted-session.ts';
import { expect, test } from './driver.ts';
import { exportVia } from './export-menu.ts';

test('sees where a spectrum was taken, exports for Gwyddion, and reads an array as spectra', async ({
  launch,
}, info) => {
  const scan = await craftSession(info.outputPath('scan.ledge'), {});
  const session = await loadSession(scan);
  session.dataset.location = { centre: [1e-7, 0], angle: 0 };
  await saveSession(scan, session);
  const sweep = info.outputPath('sweep.dat');
  const rows = Array.from({ length: 21 }, (_, i) => `${i / 10 - 1}\t${(i / 10 - 1) ** 3 * 1e-9}`);
  const header =
    'Experiment\tbias spectroscopy\t\r\nDate\t01.02.2020 10:00:00\t\r\nX (m)\t125E-9\t\r\nY (m)\t25E-9\t\r\n\r\n[DATA]';
  writeFileSync(sweep, [header, 'Bias (V)\tCurrent (A)', ...rows, ''].join('\r\n'));

  const ledge = await launch();
  const { page } = ledge;
  await ledge.open(sweep);
  await expect(page.getByRole('navigation')).toContainText('dI/dV (numerical)');
  await ledge.open(scan);
  await ledge.idle();
  const cross = (await page.getByTestId('spectra-taken').locator('path').last().boundingBox())!;
  const [x, y] = await ledge.at(0.75, 0.25);
  expect(Math.hypot(cross.x + cross.width / 2 - x, cross.y + cross.height / 2 - y)).toBeLessThan(2);

  await ledge.answerFileDialogs(info.outputPath('a.gwy'));
  await exportVia(page, 'Values as Gwyddion .gwy');
  await expect(ledge.status).toContainText('Exported');
  const { channels } = await openFile(info.outputPath('a.gwy'));
  expect(channels.map(({ name }) => name)).toEqual(['Levelled', 'Background', 'Terraces']);

  const axes = [16, 16, 32].map((size) => ({ size, offset: 0, scale: 1, unit: '' }));
  const data = Float32Array.from({ length: 16 * 16 * 32 }, (_, n) => Math.sin(n * n));
  writeFileSync(info.outputPath('cube.npy'), writeNpy({ ...channels[0], axes, data }));
  await ledge.open(info.outputPath('cube.npy'));
  await expect(ledge.button('Picture')).toHaveAttribute('aria-pressed', 'true');
  await ledge.button('Spectra').click();
  await expect(ledge.button('Fit all')).toBeVisible();
  await expect(ledge.button('Close cube.npy')).toHaveCount(1);
});
