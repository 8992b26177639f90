// Where the oscillator strengths are tabulated, and how they are stored. In atomic units.

/** In eV. */
export const HARTREE = 27.211386;
export const ENERGY_NODES = 48;
export const MOMENTUM_NODES = 32;

/** The energy nodes are even up to about this far above the onset, and geometric beyond. */
const EVEN_RANGE = 5 / HARTREE;
/** The Bethe ridge leaves an aperture of 100 mrad at a loss of 4 keV, for a beam of 300 keV. */
const LEAST_RANGE = 5000 / HARTREE;
/** The last momentum node lies this many widths beyond the ridge. */
const RIDGE_WIDTHS = 6;

const energyStep = (binding: number): number =>
  Math.log1p(Math.max(LEAST_RANGE, 3 * binding) / EVEN_RANGE) / (ENERGY_NODES - 1);

/** The energy of the ejected electron at a node. */
export const energyAt = (binding: number, node: number): number =>
  EVEN_RANGE * Math.expm1(node * energyStep(binding));

export const energyNode = (binding: number, energy: number): number =>
  Math.log1p(energy / EVEN_RANGE) / energyStep(binding);

/** Momentum nodes from q = 0. They crowd on the Bethe ridge, which is as wide as the orbital's momentum. */
export function momentumAxis(
  binding: number,
  energy: number,
): { at: (node: number) => number; nodeOf: (q: number) => number } {
  const width = Math.sqrt(2 * binding);
  const ridge = Math.sqrt(2 * (binding + energy));
  const first = -Math.asinh(ridge / width);
  const step = (Math.asinh(RIDGE_WIDTHS) - first) / (MOMENTUM_NODES - 1);
  return {
    at: (node) => ridge + width * Math.sinh(first + node * step),
    nodeOf: (q) => (Math.asinh((q - ridge) / width) - first) / step,
  };
}

/** A strength is stored in 16 bits, as its logarithm, to 0.05 %. */
const STEPS_PER_LOG = 1000;
const LEAST_LOG = -55;

export const encodeStrength = (strength: number): number =>
  Math.max(0, Math.round((Math.log(strength) - LEAST_LOG) * STEPS_PER_LOG));

export const decodeLogStrength = (code: number): number => code / STEPS_PER_LOG + LEAST_LOG;

/** All the electrons of one n and l in one element. */
export interface StoredShell {
  /** The binding energy in the central field. */
  binding: number;
  /**
   * Base64 of little-endian codes, a row of momenta for each energy: df/dE per hartree. One more
   * row, on the momenta of the onset, holds f for the vacant bound levels.
   */
  strengths: string;
}

/** The cubic through the four values nearest to a fractional index. */
export function cubicAt(values: ArrayLike<number>, index: number): number {
  const i = Math.max(1, Math.min(values.length - 3, Math.floor(index)));
  const t = index - i;
  return (
    (t * (t - 1) * ((t + 1) * values[i + 2] - (t - 2) * values[i - 1])) / 6 +
    ((t + 1) * (t - 2) * ((t - 1) * values[i] - t * values[i + 1])) / 2
  );
}
