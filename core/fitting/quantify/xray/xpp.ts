// The XPP model of Pouchou and Pichoir, in Electron Probe Quantitation (1991). Its energies are in keV.
import { meanOver, type Mixture } from './table.ts';

/** What the model needs to know of a material. */
export interface Target {
  /** Σ C Z / A. */
  electrons: number;
  /** The mean ionisation potential J. */
  potential: number;
  /** The mean atomic number for backscattering. */
  z: number;
  /** The share of the electrons that is backscattered, and the share of their energy that they keep. */
  backscatter: number;
  keptEnergy: number;
}

/** φ(ρz) = A exp(−a ρz) + (B ρz + φ(0) − A) exp(−b ρz), with ρz in g/cm². A lone thin film has φ = 1. */
export interface DepthDistribution {
  A: number;
  a: number;
  B: number;
  b: number;
  surface: number;
  area: number;
  meanDepth: number;
}

export function targetOf(mixture: Mixture): Target {
  const electrons = meanOver(mixture, ({ z, mass }) => z / mass);
  const logPotential = meanOver(
    mixture,
    ({ z, mass }) => (z / mass) * Math.log(1e-3 * z * (10.04 + 8.25 * Math.exp(-z / 11.22))),
  );
  const z = meanOver(mixture, (atom) => Math.sqrt(atom.z)) ** 2;
  const backscatter = 1.75e-3 * z + 0.37 * (1 - Math.exp(-0.015 * z ** 1.3));
  const keptEnergy = 0.595 + backscatter / 3.7 + backscatter ** 4.55;
  return { electrons, potential: Math.exp(logPotential / electrons), z, backscatter, keptEnergy };
}

/** m in the shape of the ionisation cross-section, ln U / Uᵐ. */
export function crossSectionExponent(family: 'K' | 'L' | 'M', z: number): number {
  return { K: 0.86 + 0.12 * Math.exp(-((z / 5) ** 2)), L: 0.82, M: 0.78 }[family];
}

/** Closer to the edge than this the formulas lose their digits, and nothing is absorbed anyway. */
const LEAST_OVERVOLTAGE = 1.001;

export function depthDistribution(
  target: Target,
  beamEnergy: number,
  edge: number,
  exponent: number,
): DepthDistribution {
  const { z, backscatter } = target;
  const u = Math.max(beamEnergy / edge, LEAST_OVERVOLTAGE);
  const area = backscatterFactor(target, u) * ionisingPath(target, edge, u, exponent);
  const surface = 1 + 3.3 * (1 - u ** (2.3 * backscatter - 2)) * backscatter ** 1.2;

  const y = 0.2 + z / 200;
  const height = 1 + ((1 + 1.3 * Math.log(z)) * Math.log1p(y * (1 - u ** -0.42))) / Math.log1p(y);
  const meanDepth = area / Math.max(height, surface);
  const b = (Math.SQRT2 * (1 + Math.sqrt(Math.max(0, 1 - surface / height)))) / meanDepth;

  const g = 0.22 * Math.log(4 * z) * (1 - 2 * Math.exp((-z * (u - 1)) / 15));
  const h = 1 - (10 * (1 - 1 / (1 + u / 10))) / z ** 2;
  const steepest = 0.9 * b * meanDepth ** 2 * (b - (2 * surface) / area);
  const slope = (Math.min(g * h ** 4, steepest) * area) / meanDepth ** 2;

  const a = (slope + b * (2 * surface - b * area)) / (b * area * (2 - b * meanDepth) - surface);
  // A and B have a pole at a = b, though φ has none.
  const epsilon = Math.abs(a / b - 1) < 1e-4 ? 1e-4 : a / b - 1;
  const B = (b ** 2 * area * (1 + epsilon) - slope - surface * b * (2 + epsilon)) / epsilon;
  const A = ((B / b + surface - b * area) * (1 + epsilon)) / epsilon;
  return { A, a: b * (1 + epsilon), B, b, surface, area, meanDepth };
}

/** ∫ φ(ρz) exp(−χ ρz) dρz, where χ is the mass absorption over the sine of the take-off angle. */
export function emergingArea({ A, a, B, b, surface }: DepthDistribution, chi: number): number {
  return (surface + B / (b + chi) - (A * (a - b)) / (a + chi)) / (b + chi);
}

/** An electron's path in g/cm², weighted by its cross-section over that at the beam energy: 1 / (S Q). */
function ionisingPath(target: Target, edge: number, u: number, exponent: number): number {
  const j = target.potential;
  const terms = [
    [6.6e-6, 0.78],
    [1.12e-5 * (1.35 - 0.45 * j ** 2), 0.1],
    [2.2e-6 / j, -0.5 + 0.25 * j],
  ];
  const logU = Math.log(u);
  let sum = 0;
  for (const [d, p] of terms) {
    const t = 1 + p - exponent;
    sum += (d * (edge / j) ** p * (u ** t * (t * logU - 1) + 1)) / t ** 2;
  }
  return (j * edge * sum * u ** exponent) / (target.electrons * logU);
}

/** R: the share of the ionisations that backscattering leaves. */
function backscatterFactor({ backscatter, keptEnergy }: Target, u: number): number {
  const q = (2 * keptEnergy - 1) / (1 - keptEnergy);
  const g = (u - 1 - (1 - u ** -(1 + q)) / (1 + q)) / ((2 + q) * (1 + u * (Math.log(u) - 1)));
  return 1 - backscatter * keptEnergy * (1 - g);
}
