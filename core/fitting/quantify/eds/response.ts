import { clamp } from '../../../numerics/vectors.ts';
import { FWHM_PER_SIGMA } from '../../components/features.ts';
import { MN_KA } from '../../eds/lines.ts';
import { NO_SHAPE, type Shape } from './linear-model.ts';

/** How photons fall into channels: channel i is at `offset + i step` eV, and FWHM² = noise + broadening E. */
export interface Response {
  size: number;
  offset: number;
  step: number;
  noise: number;
  broadening: number;
}

export interface Peak {
  /** In eV. */
  energy: number;
  area: number;
}

/** In eV: 8 ln 2 × the Fano factor × the energy of an electron-hole pair, in silicon. */
export const SILICON_BROADENING = 2.45;

/** In eV²: no detector's electronics are quieter. */
export const LEAST_NOISE = 20 ** 2;

/** In standard deviations: a Gaussian is under 10⁻⁵ of its height beyond this. */
const REACH = 5;

/** In standard deviations: the decay length of the tail that incomplete charge collection leaves. */
const TAIL_LENGTH = 2.5;

export function sigmaAt({ noise, broadening, step }: Response, energy: number): number {
  // A channel's own width adds step²/12.
  return Math.sqrt(
    (noise + broadening * Math.max(0, energy)) / FWHM_PER_SIGMA ** 2 + step ** 2 / 12,
  );
}

export function resolutionOf({ noise, broadening }: Response): number {
  return Math.sqrt(noise + broadening * MN_KA);
}

export function energyAt({ offset, step }: Response, channel: number): number {
  return offset + channel * step;
}

export function channelAt({ offset, step, size }: Response, energy: number): number {
  return clamp(Math.round((energy - offset) / step), 0, size - 1);
}

/** The first and last channels within so many standard deviations of an energy. */
export function channelsAround(
  response: Response,
  energy: number,
  sigmas: number,
): [number, number] {
  const reach = sigmas * sigmaAt(response, energy);
  return [channelAt(response, energy - reach), channelAt(response, energy + reach)];
}

const gaussian = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** Of z = (E − centre) / σ. All but `peak` have no area: they move counts about. */
const PROFILES = {
  peak: gaussian,
  /** Per eV of the centre. */
  shift: (z: number, sigma: number) => (z * gaussian(z)) / sigma,
  /** Per eV² of FWHM². */
  width: (z: number, sigma: number) =>
    ((z * z - 1) * gaussian(z)) / (2 * (FWHM_PER_SIGMA * sigma) ** 2),
  /** An exponential under a Gaussian, whose error function is taken as a logistic curve. */
  tail: (z: number) =>
    Math.exp(z / TAIL_LENGTH + 0.5 / TAIL_LENGTH ** 2) /
      (TAIL_LENGTH * (1 + Math.exp(1.702 * (z + 1 / TAIL_LENGTH)))) -
    gaussian(z),
};

export function peakShape(
  response: Response,
  peaks: readonly Peak[],
  profile: keyof typeof PROFILES = 'peak',
): Shape {
  if (!peaks.length) return NO_SHAPE;
  const spans = peaks.map(({ energy }) => [
    channelsAround(response, energy, profile === 'tail' ? 6 * TAIL_LENGTH : REACH)[0],
    channelsAround(response, energy, REACH)[1],
  ]);
  const from = Math.min(...spans.map(([first]) => first));
  const values = new Float64Array(Math.max(...spans.map(([, last]) => last)) - from + 1);
  const density = PROFILES[profile];
  peaks.forEach(({ energy, area }, n) => {
    const sigma = sigmaAt(response, energy);
    for (let i = spans[n][0]; i <= spans[n][1]; i++)
      values[i - from] +=
        ((area * response.step) / sigma) * density((energyAt(response, i) - energy) / sigma, sigma);
  });
  return { from, values };
}

/** A curve as the detector's resolution blurs it. */
export function broaden(response: Response, curve: Float64Array): Float64Array {
  return curve.map((_, i) => {
    const sigma = sigmaAt(response, energyAt(response, i)) / response.step;
    const [reach, stride] = [Math.ceil(3 * sigma), Math.ceil(sigma / 4)];
    let [total, weight] = [0, 0];
    for (let j = -reach; j <= reach; j += stride) {
      const share = Math.exp(-0.5 * (j / sigma) ** 2);
      total += share * curve[clamp(i + j, 0, curve.length - 1)];
      weight += share;
    }
    return total / weight;
  });
}

/**
 * A top-hat filter about as wide as a peak, which removes whatever is straight across it.
 * With `power` 2 its coefficients are squared, as a variance needs.
 */
export function topHat(response: Response, { from, values }: Shape, power: 1 | 2 = 1): Shape {
  const running = new Float64Array(values.length + 1);
  values.forEach((value, i) => (running[i + 1] = running[i] + value));
  const upTo = (i: number): number => running[clamp(i, 0, values.length)];
  return {
    from,
    values: values.map((_, i) => {
      const half = topHatHalf(response, from + i);
      const centre = upTo(i + half + 1) - upTo(i - half);
      const sides = upTo(i + 2 * half + 1) - upTo(i - 2 * half) - centre;
      return centre / (2 * half + 1) ** power + sides / (-2 * half) ** power;
    }),
  };
}

/** In channels: half of the filter's centre, and the whole of each side. */
export function topHatHalf(response: Response, channel: number): number {
  return Math.max(1, Math.round(sigmaAt(response, energyAt(response, channel)) / response.step));
}
