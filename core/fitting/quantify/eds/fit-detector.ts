import { median, sum } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import { DEFAULT_DETECTOR, type Detector, efficiency } from '../xray/detector.ts';
import { LinearModel } from './linear-model.ts';
import { channelAt, energyAt, type Response } from './response.ts';

/**
 * In eV: up to where all windows are clear. A film's continuum is used from the window's carbon edge,
 * and a thick sample's from its oxygen edge, since the sample's own absorption rules below that.
 */
const [SOFTEST, HARDEST] = [{ thin: 350, bulk: 600 }, 6000];
const BANDS = 20;

/** How well the computed continuum is trusted: in each band from 1 keV (less below), and in its power of the energy. */
const [BAND_ERROR, SLOPE_ERROR] = [0.06, 0.1];

/** The spread of ln(thickness) among windows of one kind, with ice and a sample's coating. */
const SCALE_SPREAD = 0.3;

/** The continuum under a peak is in doubt by this share of the peak. */
const TAIL_SHARE = 0.1;

/** Where a window passes less than this, the counts are strays from higher energies. */
const OPAQUE = 1e-3;

/** The share of the continuum that blurring and lost charge may spill into a band that the window closes. */
const SPILL = 0.02;

/** In usual films. */
const FILM_SPREAD = 1.5;

/** Added to χ² for the kinds of window that are less common. Few SEMs have none. */
const RARITY = {
  thin: { polymer: 0, none: 0, beryllium: 4 },
  bulk: { polymer: 0, none: 16, beryllium: 4 },
};

/**
 * The window under which the `emitted` continuum looks most like the `measured` one.
 * `peaks` are the counts that were taken off to give the latter. `absorbance` is that of a usual film,
 * of which an unknown multiple is allowed for, since it would otherwise pass for a window.
 * `slopes` are those of ln(the window's thickness) against each channel of `measured`.
 */
export function fitDetector(
  emitted: Float64Array,
  measured: Float64Array,
  peaks: Float64Array,
  response: Response,
  [first, last]: [number, number],
  absorbance: (energy: number) => number,
  sample: 'thin' | 'bulk',
): { detector: Detector; slopes: Float64Array } {
  const slopes = new Float64Array(measured.length);
  const low = Math.max(SOFTEST[sample], energyAt(response, first));
  const high = Math.min(HARDEST, 0.7 * energyAt(response, last));
  if (high < 2 * low) return { detector: DEFAULT_DETECTOR, slopes };
  const edge = (n: number): number => channelAt(response, low * (high / low) ** (n / BANDS));
  const bands = range(BANDS).flatMap((n) => {
    const [source, counts, above] = [emitted, measured, peaks].map((curve) =>
      sum(curve.subarray(edge(n), edge(n + 1))),
    );
    if (!(source > 0 && counts > 0)) return [];
    return {
      energy: energyAt(response, (edge(n) + edge(n + 1) - 1) / 2),
      from: edge(n),
      to: edge(n + 1),
      counts,
      ratio: counts / source,

      variance:
        (BAND_ERROR * Math.max(1, 1000 / energyAt(response, edge(n)))) ** 2 +
        (counts + above) / counts ** 2 +
        ((TAIL_SHARE * above) / counts) ** 2,
    };
  });
  const model = new LinearModel();
  const shapeOf = (value: (energy: number) => number): { from: number; values: Float64Array } => ({
    from: 0,
    values: Float64Array.from(bands, ({ energy }) => value(energy)),
  });
  model.addCorrection(
    shapeOf(() => 1),
    1e6,
  );
  model.addCorrection(shapeOf(Math.log), SLOPE_ERROR);
  model.tie([[model.addPositive(shapeOf((energy) => -absorbance(energy))), 1]], FILM_SPREAD);
  const clear = median(bands.map(({ ratio }) => ratio));
  const weights = Float64Array.from(
    bands,
    ({ variance, ratio }) => 1 / (variance + ((SPILL * clear) / ratio) ** 2),
  );

  const misfitOf = (detector: Detector): Float64Array =>
    Float64Array.from(bands, ({ energy, ratio }) =>
      Math.log(ratio / (efficiency(energy, detector) + OPAQUE)),
    );
  let [best, least] = [DEFAULT_DETECTOR, Infinity];
  for (const window of ['polymer', 'none', 'beryllium'] as const)
    for (const logScale of window === 'none' ? [0] : range(201).map((n) => n / 100 - 1)) {
      const detector = { ...DEFAULT_DETECTOR, window, windowScale: Math.exp(logScale) };

      const cost =
        model.solve(misfitOf(detector), weights).cost +
        (logScale / SCALE_SPREAD) ** 2 +
        RARITY[sample][window];
      if (cost < least) [best, least] = [detector, cost];
    }
  const scale = model.addCorrection(
    shapeOf((energy) => windowSlope(energy, best)),
    SCALE_SPREAD,
  );
  const [{ filter }] = model.solve(misfitOf(best), weights).filters([new Map([[scale, 1]])]);
  bands.forEach(({ from, to, counts }, n) => slopes.fill(filter[n] / counts, from, to));
  return { detector: best, slopes };
}

/** d ln(efficiency) / d ln(the window's thickness). */
export function windowSlope(energy: number, detector: Detector): number {
  const ratio = efficiency(energy, detector) / efficiency(energy, { ...detector, windowScale: 0 });
  return Math.log(Math.max(ratio, OPAQUE));
}
