import {
  amplitude,
  plain,
  width,
  type ComponentType,
  type ParameterDefinition,
  type Values,
} from './definition.ts';
import { findPeak, FWHM_PER_SIGMA } from './features.ts';
import { byFormula } from './from-formula.ts';

function peak(
  text: string,
  parameters: ParameterDefinition[],
  position: string,
  widths: (fwhm: number) => Values,
): ComponentType {
  return byFormula('peak', text, parameters, {
    position,
    estimate: (sample, known) => {
      const { centre, fwhm } = findPeak(sample, known[position]);
      return { [position]: centre, ...widths(fwhm) };
    },
  });
}

export const Lorentzian = peak(
  'A / pi * gamma / ((x - centre)^2 + gamma^2)',
  [amplitude('A'), plain('centre', 0), width('gamma')],
  'centre',
  (fwhm) => ({ gamma: fwhm / 2 }),
);

const split = '((x - centre) / where(x <= centre, sigma1, sigma2))';
export const SplitVoigt = peak(
  `2 * A / (sigma1 + sigma2) * ((1 - fraction) * exp(-${split}^2 / 2) / sqrt(2 * pi) + fraction / (pi * (1 + ${split}^2)))`,
  [
    amplitude('A'),
    plain('centre', 0),
    width('sigma1'),
    width('sigma2'),
    { name: 'fraction', value: 0, min: 0, max: 1 },
  ],
  'centre',
  (fwhm) => ({ sigma1: fwhm / FWHM_PER_SIGMA, sigma2: fwhm / FWHM_PER_SIGMA }),
);

export const SkewNormal = byFormula(
  'peak',
  'A * exp(-((x - x0) / scale)^2 / 2) / sqrt(2 * pi) * erfc(-shape * (x - x0) / scale / sqrt(2))',
  [amplitude('A'), plain('x0', 0), width('scale'), plain('shape', 0)],
  {
    position: 'x0',
    // At shape 0 a skew cannot be told from a shift, so the start must already lean the right way.
    estimate: (sample, known) => {
      const { centre, fwhm } = findPeak(sample);
      const lean = sample.x.reduce(
        (total, x, i) =>
          total + (Math.abs(x - centre) < 2 * fwhm ? (x - centre) * sample.data[i] : 0),
        0,
      );
      const shape = known.shape ?? (lean < 0 ? -2 : 2);
      const scale = (fwhm / FWHM_PER_SIGMA) * (shape === 0 ? 1 : 1.5);
      return { shape, scale, x0: centre - (Math.sign(shape) * scale) / 2 };
    },
  },
);

const shifted = '(x - centre + 1.17741 * sigma / tan(pi / (2 - alpha)))';
export const Doniach = peak(
  `A * cos(pi * alpha / 2 + (1 - alpha) * atan(${shifted} / sigma)) / (sigma^2 + ${shifted}^2)^((1 - alpha) / 2)`,
  [amplitude('A'), plain('centre', 0), width('sigma'), plain('alpha', 0.5)],
  'centre',
  (fwhm) => ({ sigma: fwhm / 2.5, alpha: 0.2 }),
);

export const VolumePlasmonDrude = peak(
  'where(x > 0, intensity * plasmon_energy^2 * x * fwhm / ((x^2 - plasmon_energy^2)^2 + (x * fwhm)^2), 0)',
  [amplitude('intensity'), plain('plasmon_energy', 15), { ...width('fwhm'), value: 1.5 }],
  'plasmon_energy',
  (fwhm) => ({ fwhm }),
);

export const SEE = byFormula(
  'peak',
  'where(x > Phi, A * (x - Phi) / (x - Phi + B)^4, 0)',
  [amplitude('A'), plain('Phi', 0), plain('B', 0)],
  {
    position: 'Phi',
    // The maximum lies at Phi + B/3, and the peak is 0.95 B wide.
    estimate: (sample) => {
      const { centre, fwhm } = findPeak(sample);
      return { B: fwhm, Phi: centre - fwhm / 2 };
    },
  },
);
