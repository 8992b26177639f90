import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { level, measureSurface } from '../../core/terraces/index.ts';
import { picture, rise } from './picture.ts';

const [STEP, NOISE] = [2e-10, 8e-12];
const random = new Random(1);

it.each([
  { downhill: 20, width: 30e-9, pixelSize: [1e-9, 1e-9], meander: 0 },
  { downhill: 200, width: 36e-9, pixelSize: [1e-9, 1.6e-9], meander: 3e-9 },
  { downhill: 305, width: 50e-9, pixelSize: [1.5e-9, 0.8e-9], meander: 2e-9 },
] as const)(
  'measures an even staircase: %j',
  ({ downhill, width, pixelSize: [dx, dy], meander }) => {
    const [cos, sin] = [Math.cos, Math.sin].map((f) => f((downhill * Math.PI) / 180));
    const image = picture(192, 160, (column, row) => {
      const [x, y] = [column * dx, -row * dy];
      const turns = (x * cos + y * sin + meander * Math.sin((y * cos - x * sin) / 7e-9)) / width;
      const stairs = Math.round(turns) + rise(((turns - Math.round(turns)) * width) / dx);
      return -STEP * stairs + 1e-12 * column + NOISE * random.normal();
    });
    const { sq, sa, terraceWidth, miscut, islands } = measureSurface(image, level({ image }), {
      pixelSize: [dx, dy],
      unit: 'm',
    });
    expect(Math.abs((terraceWidth?.mean ?? NaN) / width - 1)).toBeLessThan(0.02);
    expect(
      Math.abs(Math.tan(((miscut?.angle ?? NaN) * Math.PI) / 180) / (STEP / width) - 1),
    ).toBeLessThan(0.03);
    expect(Math.abs((miscut?.direction ?? NaN) - downhill)).toBeLessThan(1.5);
    expect(Math.abs(sq / NOISE - 1)).toBeLessThan(0.08);
    expect(sa / sq).toBeCloseTo(Math.sqrt(2 / Math.PI), 1);
    expect(islands.count).toBe(0);
  },
);

it('leaves out the terraces that the frame cuts, and sees past islands and pits', () => {
  const disc = (x: number, y: number, a: number, b: number, radius: number) =>
    rise(radius - Math.hypot(x - a, y - b));
  const image = picture(200, 128, (x, y) => {
    const stairs = rise(x - 12.5) + rise(x - 52.5) + rise(x - 112.5);
    return (
      STEP * (stairs + disc(x, y, 82, 40, 12) - disc(x, y, 160, 80, 10) - disc(x, y, 199, 20, 10)) +
      NOISE * random.normal()
    );
  });
  const result = level({ image });
  const surface = measureSurface(image, result, { pixelSize: [1e-9, 1e-9], unit: 'm' });
  expect(surface.islands).toMatchObject({
    count: 1,
    areas: [expect.closeTo(Math.PI * 144e-18, 16.4)],
  });
  expect(surface.pits).toMatchObject({
    count: 1,
    coverage: expect.closeTo((Math.PI * 100) / 25600, 3),
  });
  expect(Math.abs((surface.terraceWidth?.mean ?? NaN) / 50e-9 - 1)).toBeLessThan(0.02);
  expect((surface.terraceWidth?.spread ?? NaN) * 1e9).toBeCloseTo(10, 0);

  expect(measureSurface(image, result)).toMatchObject({
    terraceWidth: null,
    miscut: null,
    islands: { areas: null },
  });
  expect(measureSurface(image, result, { pixelSize: [1, 1], unit: '' }).miscut).toBeNull();
});

it('gives no width or miscut for a grating or a single step', () => {
  const shapes = [(x: number) => rise(8 * Math.sin(x / 8)), (x: number) => rise(x - 60)];
  for (const shape of shapes) {
    const image = picture(128, 96, (x, y) => STEP * shape(x + y / 5) + NOISE * random.normal());
    const surface = measureSurface(image, level({ image }), { pixelSize: [1e-9, 1e-9], unit: 'm' });
    expect(surface).toMatchObject({ terraceWidth: null, miscut: null });
  }
});

it('gives no width from a doubted terrace map that has no unit step', () => {
  const image = picture(
    128,
    64,
    (x) => STEP * (rise(x - 30) + rise(x - 60) + rise(x - 90)) + NOISE * random.normal(),
  );
  const result = level({ image });
  const widthWith = (change) =>
    measureSurface(
      image,
      { ...result, report: { ...result.report, ...change } },
      { pixelSize: [1, 1] },
    ).terraceWidth?.mean;
  const diagnostics = [{ code: 'indistinct', severity: 'warning', message: '' }];
  expect(widthWith({ diagnostics })).toBeCloseTo(30, 0);
  expect(widthWith({ unitStep: null })).toBeCloseTo(30, 0);
  expect(widthWith({ diagnostics, unitStep: null })).toBeUndefined();
});
