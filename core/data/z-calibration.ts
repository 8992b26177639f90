import { InputError } from './errors.ts';

export interface KnownStep {
  surface: string;
  /** In metres. */
  step: number;
}

/** From lattice constants at room temperature; metals shrink by about 0.3 % at 4 K. */
export const KNOWN_STEPS: KnownStep[] = [
  { surface: 'Si(111)', step: 313.56e-12 },
  { surface: 'Si(001)', step: 135.78e-12 },
  { surface: 'Ge(111)', step: 326.6e-12 },
  { surface: 'SrTiO3(001)', step: 390.5e-12 },
  { surface: 'Cu(111)', step: 208.7e-12 },
  { surface: 'Au(111)', step: 235.5e-12 },
  { surface: 'Ag(111)', step: 235.9e-12 },
  { surface: 'Pt(111)', step: 226.6e-12 },
  { surface: 'Graphite', step: 335e-12 },
  { surface: 'Sapphire (0001)', step: 216.5e-12 },
];

export interface ZCalibration {
  /** A height times this is the true height in metres. */
  factor: number;
  /** From the measured step alone: the true step is taken as exact. */
  std: number;
  warnings: string[];
}

/** Real scanners read up to about 22 % off, which is a ratio of 1.28. */
const PLAUSIBLE_RATIO = 1.35;

/** `measured` is in `unit`, and `trueStep` in metres. */
export function zCalibration(
  measured: { value: number; std: number },
  trueStep: number,
  unit: string,
): ZCalibration {
  const factor = trueStep / measured.value;
  if (!(trueStep > 0 && factor > 0 && Number.isFinite(factor))) {
    throw new InputError('the known step and the measured step must both be above 0');
  }
  const std = (factor * measured.std) / measured.value;
  return { factor, std, warnings: unit === 'm' ? implausible(1 / factor) : [] };
}

function implausible(ratio: number): string[] {
  const off = Math.max(ratio, 1 / ratio);
  if (off <= PLAUSIBLE_RATIO) return [];
  const multiple = Math.round(off);
  const name = ['double', 'triple'][multiple - 2];
  let advice = 'Check the surface, the known step and its unit';
  if (name && ratio > 1) {
    advice = `The steps in this scan may all be ${name} steps: if so, give ${multiple} times the known step`;
  } else if (name) {
    advice = `The scan may show steps of 1/${multiple} of the known one, or another surface: check this`;
  }
  return [
    `The measured step is ${Number(ratio.toPrecision(3))} times the known step, which is far more than a scanner is usually off. ${advice} before using the factor.`,
  ];
}
