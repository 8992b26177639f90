import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { addRow, emptySystem, solveSystem } from '../numerics/linear-system.ts';
import { mean } from '../numerics/statistics.ts';
import { dot, range } from '../numerics/vectors.ts';
import type { Point } from '../terraces/types.ts';
import type { Scan } from './types.ts';

/** In pixels: each of the three points is the mean of those this near, so that noise does not tilt the plane. */
const POINT_RADIUS = 2;

/** Legendre polynomials across `size` pixels, which keep high degrees well conditioned. */
export function legendre(size: number, degree: number): Float64Array[] {
  return range(size).map((i) => {
    const x = (2 * i + 1) / size - 1;
    const values = new Float64Array(degree + 1).fill(1);
    for (let k = 1; k <= degree; k++)
      values[k] = ((2 * k - 1) * x * values[k - 1] - (k - 1) * (values[k - 2] ?? 0)) / k;
    return values;
  });
}

/** The heights, with NaN where the mask leaves them out. */
export function masked({ image, mask }: Scan): Float64Array {
  const values = Float64Array.from(image.data);
  if (mask) for (let n = 0; n < values.length; n++) if (!mask.data[n]) values[n] = NaN;
  return values;
}

/** Subtracts the least-squares polynomial of this total degree. */
export function withoutPolynomial(scan: Scan, degree: number): Raster {
  const { width, height, data } = scan.image;
  const [xs, ys] = [legendre(width, degree), legendre(height, degree)];
  const terms = range(degree + 1).flatMap((p) => range(degree + 1 - p).map((q) => [p, q]));
  const values = masked(scan);
  const system = emptySystem(terms.length);
  let pixels = 0;
  for (let y = 0; y < height; y++) {
    const row = emptySystem(degree + 1);
    for (let x = 0; x < width; x++) {
      if (Number.isNaN(values[y * width + x])) continue;
      addRow(row, xs[x], 1, values[y * width + x]);
      pixels++;
    }
    terms.forEach(([p, q], i) => {
      system.gradient[i] += row.gradient[p] * ys[y][q];
      terms.forEach(([r, s], j) => (system.matrix[i][j] += row.matrix[p][r] * ys[y][q] * ys[y][s]));
    });
  }
  if (pixels < terms.length)
    throw new InputError(`${pixels} pixels are too few for a polynomial of degree ${degree}`);
  const coefficients = solveSystem(system);
  for (let y = 0; y < height; y++) {
    const curve = new Float64Array(degree + 1);
    terms.forEach(([p, q], i) => (curve[p] += coefficients[i] * ys[y][q]));
    for (let x = 0; x < width; x++) values[y * width + x] = data[y * width + x] - dot(curve, xs[x]);
  }
  return { width, height, data: values };
}

/** Subtracts the plane through three points, which then lie at 0. */
export function throughPoints({ width, height, data }: Raster, points: Point[]): Raster {
  const [a, b, c] = points.map(({ x, y }) => {
    // The patch stays centred near the frame, or a slope would shift its mean.
    const radius = Math.min(POINT_RADIUS, x, y, width - 1 - x, height - 1 - y);
    const shifts = range(2 * radius + 1).map((i) => i - radius);
    const pairs = shifts.flatMap((j) =>
      shifts.map((i) => (data[(y + j) * width + x + i] + data[(y - j) * width + x - i]) / 2),
    );
    const z = mean(pairs.filter(Number.isFinite));
    if (Number.isNaN(z))
      throw new InputError(`the picture has no height at the point (${x}, ${y})`);
    return { x, y, z };
  });
  const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  if (area === 0) throw new InputError('the three points lie on one line, so they fix no plane');
  const perX = ((b.z - a.z) * (c.y - a.y) - (c.z - a.z) * (b.y - a.y)) / area;
  const perY = ((c.z - a.z) * (b.x - a.x) - (b.z - a.z) * (c.x - a.x)) / area;
  const levelled = Float64Array.from(data).map(
    (z, n) => z - a.z - perX * ((n % width) - a.x) - perY * (Math.floor(n / width) - a.y),
  );
  return { width, height, data: levelled };
}
