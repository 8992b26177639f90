import { readFileSync, writeFileSync } from 'node:fs';
import type { LevelReport } from '../../core/terraces/types.ts';
import { passesAxe } from './axe.ts';
import { craftSession } from './crafted-session.ts';
import { expect, SAMPLE, test, type Ledge } from './driver.ts';
import { exportVia } from './export-menu.ts';

const DOUBTFUL: Partial<LevelReport> = {
  verdict: 'check',
  localStep: { value: 219e-12, std: 3e-12 },
  dislocations: [{ x: 64, y: 192, rise: 222e-12 }],
  otherLevels: [{ value: 85e-12, std: 2e-12, fraction: 0.06 }],
  diagnostics: [
    {
      code: 'made-up-note',
      severity: 'info',
      message: 'The tip changed in one line.',
      places: [{ x: 0, y: 100, width: 256, height: 1 }],
    },
    {
      code: 'made-up-place',
      severity: 'warning',
      message: 'A jump between <b>scan lines</b> may be a step or a tip change.',
      places: [{ x: 200, y: 10, width: 40, height: 30 }],
      alternative: {
        label: 'Take it as a step',
        settings: { lineJumps: 'steps', stepNear: 220e-12 },
      },
    },
    {
      code: 'made-up-terrace',
      severity: 'warning',
      message: 'Terrace 3 is not flat.',
      terraces: [3],
    },
  ],
};

const verdictOf = (ledge: Ledge) => ledge.results.getByTestId('verdict');
const remark = (ledge: Ledge, text: string) => ledge.results.getByRole('button', { name: text });

test('reads the verdict first, then the warnings, the notes and the other heights', async ({
  launch,
}, info) => {
  const ledge = await launch(await craftSession(info.outputPath('a.ledge'), DOUBTFUL));
  await expect(ledge.results).toHaveText(/^\s*Unit step[^]{0,40}Verdict\s*Check: look first/);
  await expect(ledge.results).toContainText('219 ± 3 pm');
  await expect(ledge.results.getByRole('note')).toContainText([
    '<b>scan lines</b>',
    'Terrace 3',
    'The tip changed',
  ]);
  await expect(ledge.results.getByRole('note')).toHaveCount(3);
  await expect(ledge.field('Other levels, not terraces')).toContainText(
    /\(pm\).*85.0 ± 2.0\s*6.0%/,
  );
  await expect(ledge.field('Rises')).toHaveCount(0);

  const mark = (await ledge.page.getByTestId('dislocation').locator('g').boundingBox())!;
  const [x, y] = await ledge.at(0.25, 0.75);
  expect(Math.hypot(mark.x + mark.width / 2 - x, mark.y + mark.height / 2 - y)).toBeLessThan(5);
  await passesAxe(ledge, 'a doubtful result');

  await ledge.button('Calibrate z…').click();
  await expect(ledge.page.getByRole('dialog')).toContainText('whose verdict is "check"');
  await ledge.button('Close').click();

  await ledge.answerFileDialogs(info.outputPath('report.html'));
  await exportVia(ledge.page, 'Report as HTML');
  await expect(ledge.status).toContainText('Exported');
  expect(readFileSync(info.outputPath('report.html'), 'utf8')).toMatch(
    /Check: look first[^]*Unit step[^]*Terrace 3 is not flat[^]*tip changed[^]*Screw dislocations/,
  );
});

test('clicks a warning, or presses Enter on it, and sees the place', async ({ launch }, info) => {
  const ledge = await launch(await craftSession(info.outputPath('a.ledge'), DOUBTFUL));
  const highlight = ledge.page.getByTestId('highlight');
  const outline = async () => (await highlight.locator('path').last().boundingBox())!;
  const view = (await ledge.picture.boundingBox())!;
  const corner = await ledge.at(0, 0);

  await remark(ledge, 'A jump between').click();
  await expect(highlight).toBeVisible();
  const place = await outline();
  expect(place.width).toBeGreaterThan(view.height / 2);
  expect(place.x + place.width).toBeLessThan(view.x + view.width);
  expect(place.y).toBeGreaterThan(view.y);
  await remark(ledge, 'A jump between').click();
  await expect(highlight).toHaveCount(0);
  expect(await ledge.at(0, 0)).toEqual(corner);

  await remark(ledge, 'Terrace 3').press('Enter');
  await expect(remark(ledge, 'Terrace 3')).toHaveAttribute('aria-pressed', 'true');
  const covers = (x: number, y: number) =>
    highlight
      .locator('mask path')
      .evaluate(
        (path: SVGPathElement, at) =>
          path.isPointInFill(Object.assign(path.ownerSVGElement!.createSVGPoint(), at)),
        { x, y },
      );
  expect([await covers(200.5, 70.5), await covers(40.5, 10.5)]).toEqual([true, false]);
  await ledge.page.keyboard.press('Escape');
  await expect(highlight).toHaveCount(0);
});

test('takes the other reading with one click, undoes that, and clears its pins', async ({
  launch,
}, info) => {
  const ledge = await launch(await craftSession(info.outputPath('a.ledge'), DOUBTFUL));
  const before = await ledge.results.innerText();
  await ledge.fit('Take it as a step');
  await expect(ledge.results).not.toContainText('Terrace 3 is not flat');
  await expect(ledge.results).not.toContainText('settings have changed');
  await ledge.button('Undo').click();
  await expect.poll(() => ledge.results.innerText()).toBe(before);
  await expect(ledge.button('Undo')).toBeDisabled();
  await ledge.button('Redo').click();

  await ledge.section('Scan faults').click();
  await ledge.section('Terraces').click();
  await expect(ledge.field('Step near')).toHaveValue('220');
  await expect(ledge.field('Line jumps')).toHaveValue('steps');
  await ledge.fit('Clear the pin: step near 220 pm');
  await expect(ledge.field('Step near')).toHaveValue('');
  await ledge.field('Line jumps').selectOption('automatic');
  await expect(ledge.results).not.toContainText('Pinned');
});

test('reads the rises of a scan that has no unit step', async ({ launch }, info) => {
  const rises = [{ lower: 1, upper: 2, value: 340e-12, std: 4e-12 }];
  const change = { verdict: 'none', unitStep: null, rises } as const;
  const ledge = await launch(await craftSession(info.outputPath('a.ledge'), change));
  await expect(verdictOf(ledge)).toHaveText('None: no step given');
  await expect(ledge.field('Rises')).toContainText(/\(pm\).*1\s*2\s*340 ± 4/);
});

test('opens a session of version 1, and levels again to get a verdict', async ({
  launch,
}, info) => {
  const path = await craftSession(info.outputPath('a.ledge'), { verdict: 'sound' });
  const saved = JSON.parse(readFileSync(path, 'utf8'));
  writeFileSync(path, JSON.stringify({ ...saved, version: 1 }));
  const ledge = await launch(path);
  await expect(verdictOf(ledge)).toHaveText('Check: look first');
  await expect(ledge.results).toContainText('saved before Ledge checked');
  await ledge.fit();
  await expect(ledge.results).not.toContainText('saved before Ledge checked');
});

test('chooses what to do about faults, saves that, and switches to the mixture', async ({
  launch,
}, info) => {
  const ledge = await launch(SAMPLE);
  await ledge.unfold('Model');
  await ledge.field('Scan lines').selectOption('tilt');
  await ledge.section('Scan faults').click();
  await ledge.field('Hum').selectOption('keep');
  await ledge.field('Scars').selectOption('keep');
  await ledge.field('Scars').selectOption('automatic');
  await ledge.field('Waviness').selectOption('remove');
  await ledge.fit();
  await ledge.answerFileDialogs(info.outputPath('a.ledge'));
  await ledge.button('Save').click();
  await expect(ledge.status).toContainText('Saved');
  const { settings } = JSON.parse(readFileSync(info.outputPath('a.ledge'), 'utf8')).terraces;
  expect(settings).toMatchObject({ rows: 'tilt', hum: false, waviness: true });
  expect(settings).not.toHaveProperty('scars');

  await ledge.useMixture();
  await expect(ledge.field('Scan lines')).toHaveValue('none');
  await expect(ledge.section('Scan faults')).toHaveCount(0);
  await ledge.fit();
  await expect(ledge.results).toContainText('Log-likelihood');
});
