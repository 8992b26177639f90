import type { Raster } from '../../data/dataset.ts';
import { scanPath, type ScanOrder } from '../../data/scan-order.ts';
import type { Random } from '../../numerics/random.ts';
import { dot, range } from '../../numerics/vectors.ts';
import { polynomialTerms } from '../solver/polynomial.ts';
import { sampleField } from './landscapes.ts';

export type Surface = Raster<Float32Array>;

/** Amplitudes are in unit steps. */
export interface ScanFaults {
  noise: number;
  /** Deviation of each line's offset. */
  lineNoise?: number;
  /** Coefficient of the logarithmic creep. */
  creep?: number;
  /** Jump in height from some line on. */
  tipChange?: number;
  /** Number of lines on which the tip jumps for a stretch. */
  glitches?: number;
  /** Share of the lines that were never scanned. */
  unscanned?: number;
}

export function addAdsorbates(
  image: Surface,
  truth: Raster<Uint16Array>,
  count: number,
  random: Random,
): void {
  const { width, height, data } = image;
  for (let made = 0; made < count; made++) {
    const [x0, y0] = [random.integer(width), random.integer(height)];
    const [radius, rise] = [random.uniform(1, 1.8), random.uniform(0.3, 0.9)];
    for (let y = Math.max(0, y0 - 7); y < Math.min(height, y0 + 8); y++) {
      for (let x = Math.max(0, x0 - 7); x < Math.min(width, x0 + 8); x++) {
        const bump = rise * Math.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (2 * radius ** 2));
        data[y * width + x] += bump;
        if (bump > 0.05) truth.data[y * width + x] = 0;
      }
    }
  }
}

/** A hexagonal corrugation a few pixels in period. */
export function addLattice({ width, data }: Surface, amplitude: number, random: Random): void {
  const turn = random.uniform(0, Math.PI);
  const wavenumber = (2 * Math.PI) / random.uniform(4.5, 7);
  for (const angle of range(3).map((i) => turn + (i * Math.PI) / 3)) {
    const [kx, ky] = [wavenumber * Math.cos(angle), wavenumber * Math.sin(angle)];
    for (let n = 0; n < data.length; n++) {
      data[n] += amplitude * Math.cos(kx * (n % width) + ky * Math.floor(n / width));
    }
  }
}

export function addBow(image: Surface, degree: number, flattened: boolean, random: Random): void {
  const terms = polynomialTerms(degree).map(([px, py]) => ({
    px,
    py,
    coefficient: random.normal() * (px + py === 1 ? 3 : 0.5),
  }));
  const bow = sampleField(image, (x, y) =>
    terms.reduce((total, { px, py, coefficient }) => total + coefficient * x ** px * y ** py, 0),
  );
  bow.forEach((value, n) => (image.data[n] += value));
  if (!flattened) return;
  for (const ramp of [sampleField(image, (x) => x), sampleField(image, (_, y) => y)]) {
    const slope = dot(ramp, Float64Array.from(image.data)) / dot(ramp, ramp);
    ramp.forEach((value, n) => (image.data[n] -= slope * value));
  }
}

export function addScanFaults(
  image: Surface,
  truth: Raster<Uint16Array>,
  scan: ScanOrder,
  faults: ScanFaults,
  random: Random,
): void {
  const { noise, lineNoise = noise / 10, creep = 0, tipChange = 0, unscanned = 0 } = faults;
  const { lines, points, first, lineStride, pointStride } = scanPath(
    image.width,
    image.height,
    scan,
  );
  const tau = random.uniform(0.005, 0.04) * lines * points;
  const creepSize = creep * random.sign() * random.uniform(0.6, 1.4);
  const changedFrom = random.uniform(0.3, 0.7) * lines;
  const jump = tipChange * random.sign();
  const glitched = range(faults.glitches ?? 0).map(() => random.integer(lines));

  for (let line = 0; line < lines; line++) {
    const offset = lineNoise * random.normal() + (line > changedFrom ? jump : 0);
    const glitchFrom = glitched.includes(line) ? random.integer(points) : points;
    const glitchTo = glitchFrom + random.uniform(0.1, 0.6) * points;
    const glitch = random.sign() * random.uniform(0.5, 2);
    for (let i = 0; i < points; i++) {
      const n = first + line * lineStride + i * pointStride;
      image.data[n] +=
        offset + creepSize * Math.log1p((line * points + i) / tau) + noise * random.normal();
      const inGlitch = i >= glitchFrom && i < glitchTo;
      if (inGlitch) image.data[n] += glitch;
      if (line >= (1 - unscanned) * lines) image.data[n] = NaN;
      if (inGlitch || Number.isNaN(image.data[n])) truth.data[n] = 0;
    }
  }
}
