import type { Element } from '../elements.ts';
import { RYDBERG, type OscillatorStrength } from './cross-section.ts';

// The hydrogenic oscillator strengths of R. F. Egerton's SIGMAK3 and SIGMAL3.

/** Exponent of the empirical correction to the L shell, from Z = 11; 0.1 beyond. */
const CORRECTIONS = [
  0.82, 0.52, 0.52, 0.42, 0.3, 0.29, 0.22, 0.3, 0.22, 0.16, 0.12, 0.13, 0.13, 0.14, 0.16, 0.18,
  0.19, 0.22, 0.14, 0.11, 0.12, 0.12, 0.12, 0.1, 0.1, 0.1,
];
/** Sodium, where the table of corrections begins. */
const MIN_Z_FOR_L_SHELL = 11;

function reduced(
  loss: number,
  q2: number,
  charge: number,
  shell: number,
): { q: number; h: number; s: number; coulomb: number } {
  const q = q2 / charge ** 2;
  const h = loss / (RYDBERG * charge ** 2) - 1 / shell ** 2;
  const k = Math.max(0.01, Math.sqrt(Math.abs(h)));
  const s = q - h + 1 / shell ** 2;
  const b = (2 * k) / shell;
  const coulomb =
    h >= 0
      ? Math.exp((-2 / k) * Math.atan2(b, s)) / -Math.expm1((-2 * Math.PI) / k)
      : ((s + b) / (s - b)) ** (-1 / k);
  return { q, h, s, coulomb };
}

function kShell({ z }: Element): OscillatorStrength {
  const charge = z - 0.5;
  return (loss, q2) => {
    const { q, h, s, coulomb } = reduced(loss, q2, charge, 1);
    return (
      (256 * loss * coulomb * (q + h / 3 + 1 / 3)) /
      (RYDBERG ** 2 * charge ** 4 * (s * s + 4 * h) ** 3)
    );
  };
}

function lShell({ z, edges: { L1 = Infinity, L3 = 0 } }: Element): OscillatorStrength {
  const charge = z - 4.15;
  return (loss, q2) => {
    const { q, h, s, coulomb } = reduced(loss, q2, charge, 2);
    const correction =
      ((loss + 0.1 - L3) / (1.8 * z * z)) ** (CORRECTIONS[z - MIN_Z_FOR_L_SHELL] ?? 0.1);
    const shape =
      loss <= L1
        ? (2.25 * q ** 4 -
            (0.75 + 3 * h) * q ** 3 +
            (0.59375 - 0.75 * h - 0.5 * h * h) * q * q +
            (0.11146 + 0.85417 * h + 1.8833 * h * h + h ** 3) * q +
            0.0035807 +
            h / 21.333 +
            (h * h) / 4.5714 +
            h ** 3 / 2.4 +
            h ** 4 / 4) /
          (s * s + h) ** 5
        : (q ** 3 -
            ((5 * h) / 3 + 11 / 12) * q * q +
            ((h * h) / 3 + 1.5 * h + 65 / 48) * q +
            h ** 3 / 3 +
            0.75 * h * h +
            (23 * h) / 48 +
            5 / 64) /
          (s * s + h) ** 4;
    return (32 * loss * coulomb * correction * shape) / (RYDBERG ** 2 * charge ** 4);
  };
}

/** `L3` stands for the whole L shell. Other shells have none. */
export function hydrogenic(element: Element, subshell: string): OscillatorStrength | undefined {
  if (subshell === 'K' && element.z > 1) return kShell(element);
  return subshell === 'L3' && element.z >= MIN_Z_FOR_L_SHELL ? lShell(element) : undefined;
}
