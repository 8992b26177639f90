/** The four cubic B-splines that are not zero at a place: the index of the first, and their values. */
export function cubicSplines(share: number, intervals: number, values: Float64Array): number {
  const first = Math.min(intervals - 1, Math.floor(share * intervals));
  const t = share * intervals - first;
  const u = 1 - t;
  values[0] = (u * u * u) / 6;
  values[3] = (t * t * t) / 6;
  values[1] = 2 / 3 - t * t + 3 * values[3];
  values[2] = 2 / 3 - u * u + 3 * values[0];
  return first;
}

/** Their slopes there, per `unit` of the whole length. */
export function cubicSplineSlopes(
  share: number,
  intervals: number,
  unit: number,
  slopes: Float64Array,
): void {
  const t = share * intervals - Math.min(intervals - 1, Math.floor(share * intervals));
  const u = 1 - t;
  const scale = intervals * unit;
  slopes[0] = -0.5 * u * u * scale;
  slopes[1] = (1.5 * t - 2) * t * scale;
  slopes[2] = (2 - 1.5 * u) * u * scale;
  slopes[3] = 0.5 * t * t * scale;
}

/** Even knots over a picture, with `across + 3` rows of `along + 3` coefficients. */
export interface SplineSurface {
  along: number;
  across: number;
  coefficients: ArrayLike<number>;
}

/** Gives a function that writes the surface's values on one row. Knots span the pixels' outer edges. */
export function splineRows(
  { along, across, coefficients }: SplineSurface,
  width: number,
  height: number,
): (row: number, target: Float64Array) => void {
  const values = new Float64Array(4 * width);
  const firsts = Int32Array.from({ length: width }, (_, x) =>
    cubicSplines((x + 0.5) / width, along, values.subarray(4 * x)),
  );
  const [down, curve] = [new Float64Array(4), new Float64Array(along + 3)];
  return (row, target) => {
    const top = cubicSplines((row + 0.5) / height, across, down);
    curve.fill(0);
    for (let j = 0; j < 4; j++)
      for (let i = 0; i < curve.length; i++)
        curve[i] += down[j] * coefficients[(top + j) * curve.length + i];
    for (let x = 0; x < width; x++) {
      const i = firsts[x];
      target[x] =
        curve[i] * values[4 * x] +
        curve[i + 1] * values[4 * x + 1] +
        curve[i + 2] * values[4 * x + 2] +
        curve[i + 3] * values[4 * x + 3];
    }
  };
}
