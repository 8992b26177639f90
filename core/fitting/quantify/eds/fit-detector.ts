import { sum } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import { DEFAULT_DETECTOR, type Detector, efficiency } from '../xray/detector.ts';
import { LinearModel } from './linear-model.ts';
import { channelAt, energyAt, type Response } from './response.ts';

/** In eV: above the window's oxygen edge and the detector's noise, up to where all windows are clear. */
const [SOFTEST, HARDEST] = [600, 6000];
const BANDS = 16;

/** How well the computed continuum is trusted: in each band, and in its power of the energy. */
const [BAND_ERROR, SLOPE_ERROR] = [0.06, 0.1];

/** The spread of ln(thickness) among windows of one kind, with ice and a sample's coating. */
const SCALE_SPREAD = 0.3;

/** Added to χ² for the kinds of window that are less common. */
const RARITY = { polymer: 0, none: 4, beryllium: 4 };

/**
 * The window under which the `emitted` continuum looks most like the `measured` one.
 * `peaks` are the counts that were taken off to give the latter.
 */
export function fitDetector(
  emitted: Float64Array,
  measured: Float64Array,
  peaks: Float64Array,
  response: Response,
  [first, last]: [number, number],
): Detector {
  const low = Math.max(SOFTEST, energyAt(response, first));
  const high = Math.min(HARDEST, 0.7 * energyAt(response, last));
  if (high < 2 * low) return DEFAULT_DETECTOR;
  const edge = (n: number): number => channelAt(response, low * (high / low) ** (n / BANDS));
  const bands = range(BANDS).flatMap((n) => {
    const [source, counts, above] = [emitted, measured, peaks].map((curve) =>
      sum(curve.subarray(edge(n), edge(n + 1))),
    );
    if (!(source > 0 && counts > 0)) return [];
    return {
      energy: energyAt(response, (edge(n) + edge(n + 1) - 1) / 2),
      ratio: counts / source,
      // A few per cent of a peak may be in tails that were not taken off.
      variance: BAND_ERROR ** 2 + (counts + above) / counts ** 2 + ((0.03 * above) / counts) ** 2,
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
  const weights = Float64Array.from(bands, ({ variance }) => 1 / variance);

  let [best, least] = [DEFAULT_DETECTOR, Infinity];
  for (const window of ['polymer', 'none', 'beryllium'] as const)
    for (const logScale of window === 'none' ? [0] : range(81).map((n) => (n - 40) / 40)) {
      const detector = { ...DEFAULT_DETECTOR, window, windowScale: Math.exp(logScale) };
      const misfit = Float64Array.from(bands, ({ energy, ratio }) =>
        Math.log(ratio / (efficiency(energy, detector) + 1e-3)),
      );
      const cost =
        model.solve(misfit, weights).cost + (logScale / SCALE_SPREAD) ** 2 + RARITY[window];
      if (cost < least) [best, least] = [detector, cost];
    }
  return best;
}
