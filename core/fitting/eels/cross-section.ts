import { InputError } from '../../data/errors.ts';

/** Beam energy in keV; semi-angles in mrad. */
export interface Microscope {
  beamEnergy: number;
  convergence: number;
  collection: number;
}

export const RYDBERG = 13.606;

/** The generalised oscillator strength per eV, at a loss in eV and Q = (q a0)². */
export type OscillatorStrength = (loss: number, q2: number) => number;

/** The collection angle that a parallel beam would need for the same signal at this loss. */
export function effectiveAngle(
  loss: number,
  { beamEnergy, convergence, collection }: Microscope,
): number {
  if (convergence === 0) return collection;
  const theta = (loss * (1 + beamEnergy / 511)) / (beamEnergy * (1 + beamEnergy / 1022));
  const [a, b, w] = [convergence ** 2, collection ** 2, theta ** 2];
  const part = (own: number, other: number): number =>
    2 *
    own *
    Math.log((Math.sqrt((other + w - own) ** 2 + 4 * own * w) + other + w - own) / (2 * w));
  const eta = Math.sqrt((a + b + w) ** 2 - 4 * a * b) - a - b - w + part(b, a) + part(a, b);
  return theta * Math.sqrt(Math.expm1(eta / (2 * Math.min(a, b))));
}

/** Even, as Simpson's rule needs. The integrand is smooth in ln q, so few are enough. */
const SIMPSON_INTERVALS = 64;

/** dσ/dE in barn/eV, within `angle` mrad: Simpson's rule in ln Q. */
export function crossSection(
  strength: OscillatorStrength,
  loss: number,
  beamEnergy: number,
  angle: number,
): number {
  const gamma = 1 + beamEnergy / 511.06;
  const t = 255_530 * (1 - 1 / gamma ** 2);
  const before = t / (RYDBERG * (1 - (2 * t) / 511_060));
  const after = before - (loss / RYDBERG) * (gamma - loss / 1_022_120);
  if (!(after > 0)) return 0;
  const least = loss ** 2 / (4 * RYDBERG * t) + loss ** 3 / (8 * gamma ** 3 * RYDBERG * t * t);
  const most = least + 4 * Math.sqrt(before * after) * Math.sin(angle / 2000) ** 2;
  const step = Math.log(most / least) / SIMPSON_INTERVALS;
  let total = 0;
  for (let i = 0; i <= SIMPSON_INTERVALS; i++)
    total +=
      (i === 0 || i === SIMPSON_INTERVALS ? 1 : i % 2 ? 4 : 2) *
      strength(loss, least * Math.exp(i * step));
  return 3.5166e8 * (RYDBERG / t) * (RYDBERG / loss) * ((total * step) / 3);
}

/** Asks by name for whatever is missing; nothing is guessed. */
export function checkMicroscope({
  beamEnergy,
  convergence,
  collection,
}: Partial<Microscope>): Microscope {
  if (beamEnergy === undefined || convergence === undefined || collection === undefined) {
    const missing = [
      beamEnergy === undefined && 'the beam energy (keV)',
      convergence === undefined && 'the convergence semi-angle (mrad)',
      collection === undefined && 'the collection semi-angle (mrad)',
    ].filter(Boolean);
    throw new InputError(
      `the cross-sections need ${missing.join(' and ')}, which the file does not give`,
    );
  }
  if (!(beamEnergy > 0 && collection > 0 && convergence >= 0)) {
    throw new InputError(
      'the beam energy and the collection angle must be above 0, and the convergence angle at least 0',
    );
  }
  if (beamEnergy > 5000)
    throw new InputError(`the beam energy is in keV, so cannot be ${beamEnergy}`);
  if (Math.max(convergence, collection) > 1000)
    throw new InputError('the semi-angles are in mrad, and cannot be above 1000');
  return { beamEnergy, convergence, collection };
}
