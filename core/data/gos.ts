/** One subshell's generalised oscillator strength. */
export interface GosTable {
  /** In 1/m. */
  q: Float64Array;
  /** In eV above the onset. */
  energies: Float64Array;
  /** Per eV: for each energy, at each q. */
  strengths: Float64Array[];
}

/** By edge, such as `La_M5`. */
export type GosTables = Partial<Record<string, GosTable>>;

export const isAscending = (x: ArrayLike<number>): boolean =>
  x.length > 1 && Array.from(x).every((at, i) => Number.isFinite(at) && !(at <= x[i - 1]));
