import type { Microscope } from '../../eels/cross-section.ts';
import { HARTREE } from './grid.ts';
import type { Strength } from './table.ts';

/** The speed of light in atomic units, and the square of the Bohr radius in barn. */
const LIGHT = 137.036;
const BOHR_AREA = 2.800285e7;
/** The step of Simpson's rule in ln Q. The narrowest Bethe ridge is about twice as wide. */
const LOG_STEP = 0.1;
const LEAST_INTERVALS = 16;

/** The area that two discs share, over that of the smaller, when their centres are `apart`. */
function overlap(a: number, b: number, apart: number): number {
  if (apart <= Math.abs(a - b)) return 1;
  const segment = (own: number, other: number): number => {
    const cosine = (apart * apart + own * own - other * other) / (2 * apart * own);
    const angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
    return own * own * (angle - Math.sin(2 * angle) / 2);
  };
  return (segment(a, b) + segment(b, a)) / (Math.PI * Math.min(a, b) ** 2);
}

/**
 * The cross-section in barn that an oscillator strength gives at a loss in eV, relative to the part
 * of the unscattered beam that passes the aperture. With Q = q², and Fano's transverse term,
 * σ = (2π / v²E) ∫ f [1 + β⁴ m (1 − m) / (1 − β² m)²] d ln Q, where m = Q_min / Q.
 */
export function withinAperture(
  strength: Strength,
  loss: number,
  { beamEnergy, convergence, collection }: Microscope,
): number {
  const [beam, lost] = [(1000 * beamEnergy) / HARTREE, loss / HARTREE];
  if (lost >= beam) return 0;
  const momentum = (energy: number): number => Math.sqrt(energy * (2 + energy / LIGHT ** 2));
  const [before, after] = [momentum(beam), momentum(beam - lost)];
  const beta2 = 1 - 1 / (1 + beam / LIGHT ** 2) ** 2;
  const least = (before - after) ** 2;
  const logQ = (angle: number): number =>
    Math.log(least + 4 * before * after * Math.sin(angle / 2000) ** 2);

  function between(from: number, to: number, passed: (angle: number) => number): number {
    const first = logQ(from);
    const span = logQ(to) - first;
    if (span === 0) return 0;
    const intervals = Math.max(LEAST_INTERVALS, 2 * Math.ceil(span / (2 * LOG_STEP)));
    const step = span / intervals;
    let sum = 0;
    for (let i = 0; i <= intervals; i++) {
      const q2 = Math.max(least, Math.exp(first + i * step));
      const angle = 2000 * Math.asin(Math.sqrt((q2 - least) / (4 * before * after)));
      const m = least / q2;
      const transverse = (beta2 * beta2 * m * (1 - m)) / (1 - beta2 * m) ** 2;
      const simpson = i === 0 || i === intervals ? 1 : i % 2 ? 4 : 2;
      sum += simpson * passed(angle) * (1 + transverse) * strength(Math.sqrt(q2));
    }
    return (sum * step) / 3;
  }

  // A convergent beam blurs the rim of the aperture, from one of these angles to the other.
  const [inner, outer] = [Math.abs(collection - convergence), collection + convergence];
  const integral =
    between(0, inner, () => 1) +
    between(inner, outer, (angle) => overlap(convergence, collection, angle));
  return (2 * Math.PI * BOHR_AREA * integral) / (beta2 * LIGHT ** 2 * lost);
}
