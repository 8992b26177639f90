import { clamp } from '../../../numerics/vectors.ts';
import type { LinearModel } from './linear-model.ts';
import {
  channelAt,
  LEAST_NOISE,
  type Peak,
  peakShape,
  type Response,
  sigmaAt,
  SILICON_BROADENING,
  topHat,
} from './response.ts';

/** How far a file's calibration is usually off: the zero in eV, and the gain as a fraction. */
const [ZERO_ERROR, GAIN_ERROR] = [20, 0.005];

/** How far the terms of FWHM² may be off, in eV² and eV. */
const [NOISE_ERROR, BROADENING_ERROR] = [3000, 0.1];

/** In eV: softer peaks are moved and skewed by the detector, so they do not set the scale. */
const SOFTEST_REFERENCE = 370;

/** The response with each energy E moved to `zero + (1 + gain) E`. */
function moved(response: Response, zero: number, gain: number): Response {
  return {
    ...response,
    offset: zero + (1 + gain) * response.offset,
    step: (1 + gain) * response.step,
  };
}

/** Puts these lines, whose areas are shares of their families, on peaks, where the file is too far off for the fit to find them. */
export function alignRoughly(
  response: Response,
  counts: Float64Array,
  lines: readonly Peak[],
): Response {
  const { values } = topHat(response, {
    from: 0,
    values: counts.map((count) => Math.sqrt(Math.max(0, count))),
  });
  const references = lines.filter(({ energy, area }) => energy > SOFTEST_REFERENCE && area > 0.3);
  let [best, most] = [response, 0];
  for (let zero = -4; zero <= 4; zero += 0.25)
    for (let gain = -4; gain <= 4; gain += 0.25) {
      const trial = moved(response, zero * ZERO_ERROR, gain * GAIN_ERROR);
      let score = 0;
      for (const { energy } of references) score += Math.max(0, values[channelAt(trial, energy)]);
      // Of two scales that do about as well, the one nearer to the file's wins.
      score *= 1 - 0.02 * (zero ** 2 + gain ** 2);
      if (score > most) [best, most] = [trial, score];
    }
  return best;
}

/** Adds the derivatives of the peaks by the response. What it gives takes the Gauss-Newton step. */
export function addCalibration(
  model: LinearModel,
  response: Response,
  stated: Response,
  families: readonly { energy: number; peaks: Peak[] }[],
): (amounts: Float64Array) => Response {
  // A family moves as one, exactly as its own correction moves it, so that the scale gains no freedom of shape.
  const references = families.filter(({ energy }) => energy > SOFTEST_REFERENCE);
  const peaks = references.flatMap((family) => family.peaks);
  const gainSoFar = response.step / stated.step - 1;
  const zeroSoFar = response.offset - (1 + gainSoFar) * stated.offset;
  const byEnergy = references.flatMap((family) =>
    family.peaks.map(({ energy, area }) => ({ energy, area: area * family.energy })),
  );
  const indices = [
    model.addCorrection(peakShape(response, peaks, 'shift'), ZERO_ERROR, zeroSoFar),
    model.addCorrection(peakShape(response, byEnergy, 'shift'), GAIN_ERROR, gainSoFar),
    model.addCorrection(
      peakShape(response, peaks, 'width'),
      NOISE_ERROR,
      stated.noise - response.noise,
    ),
    model.addCorrection(
      peakShape(response, byEnergy, 'width'),
      BROADENING_ERROR,
      stated.broadening - response.broadening,
    ),
  ];
  return (amounts) => {
    const [zero, gain, noise, broadening] = indices.map((index) => amounts[index]);
    const within = (value: number, limit: number): number => clamp(value, -limit, limit);
    // The derivatives hold for about one standard deviation of a peak.
    const stride =
      1 /
      Math.max(
        1,
        ...references.map(
          ({ energy }) => Math.abs(zero + gain * energy) / sigmaAt(response, energy),
        ),
      );
    return {
      ...moved(response, -stride * zero, -stride * gain),
      noise: Math.max(
        LEAST_NOISE,
        response.noise + clamp(noise, -response.noise / 2, 2 * response.noise),
      ),
      broadening:
        SILICON_BROADENING +
        within(response.broadening + broadening - SILICON_BROADENING, 3 * BROADENING_ERROR),
    };
  };
}
