import type { Raster } from '../data/dataset.ts';
import { addRow, emptySystem, solveSystem } from '../numerics/linear-system.ts';
import { quantile, sortedSample } from '../numerics/statistics.ts';
import { dot } from '../numerics/vectors.ts';
import { addScars, findScars } from '../terraces/hands-free/artefacts/scars.ts';
import { legendre, masked } from './flatten.ts';
import type { Scan } from './types.ts';

/** Below any real height, so that noise-free data have a threshold too. */
const LEAST_NOISE = 1e-30;

/** Of all the finite values, however many. */
const exactMedian = (values: Float64Array): number => quantile(sortedSample(values, Infinity), 0.5);

/** Subtracts from each row what `fit` makes of its unmasked pixels, or of all if there are too few. */
function byRows(
  scan: Scan,
  least: number,
  fit: (row: Float64Array) => (x: number) => number,
): Raster {
  const { width, height } = scan.image;
  const [steering, data] = [masked(scan), Float64Array.from(scan.image.data)];
  const isEnough = (row: Float64Array): boolean => row.filter(Number.isFinite).length >= least;
  for (let start = 0; start < data.length; start += width) {
    const own = data.subarray(start, start + width);
    const row = [steering.subarray(start, start + width), own.slice()].find(isEnough);
    if (!row) continue;
    const background = fit(row);
    for (let x = 0; x < width; x++) own[x] -= background(x);
  }
  return { width, height, data };
}

export function withoutRowMedians(scan: Scan): Raster {
  return byRows(scan, 1, (row) => {
    const median = exactMedian(row);
    return () => median;
  });
}

/** Shifts each row so that its median difference from the one above is 0. Steps across the rows stay. */
export function withoutRowDifferences(scan: Scan): Raster {
  let above: Float64Array | undefined;
  let offset = 0;
  return byRows(scan, 1, (row) => {
    const last = above;
    if (last) offset += exactMedian(row.map((z, x) => z - last[x])) || 0;
    above = row;
    return () => offset;
  });
}

export function withoutRowPolynomials(scan: Scan, degree: number): Raster {
  const xs = legendre(scan.image.width, degree);
  return byRows(scan, degree + 1, (row) => {
    const system = emptySystem(degree + 1);
    row.forEach((z, x) => Number.isFinite(z) && addRow(system, xs[x], 1, z));
    const coefficients = solveSystem(system);
    return (x) => dot(coefficients, xs[x]);
  });
}

/** Removes the scars that hands-free levelling would, judged with the rows aligned. */
export function withoutScars({ image }: Scan): Raster {
  const { width, height } = image;
  const aligned = withoutRowDifferences({ image }).data;
  const centre = aligned.find(Number.isFinite) ?? 0;
  const data = Float64Array.from(image.data);
  const picture = { width, height, data: Float32Array.from(aligned, (z) => z - centre) };
  addScars(data, width, findScars(picture, LEAST_NOISE), -1);
  return { width, height, data };
}
