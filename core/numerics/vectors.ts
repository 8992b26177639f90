export function dot(a: Float64Array, b: Float64Array, from = 0, to = a.length): number {
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < to; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return i < to ? even + odd + a[i] * b[i] : even + odd;
}

/** target += factor · source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function range(count: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < count; index++) indices.push(index);
  return indices;
}

export function zeroRows(rows: number, columns: number): Float64Array[] {
  // One buffer: allocating each row apart costs far more than the arithmetic on small matrices.
  const buffer = new ArrayBuffer(8 * rows * columns);
  const result: Float64Array[] = [];
  for (let row = 0; row < rows; row++)
    result.push(new Float64Array(buffer, 8 * row * columns, columns));
  return result;
}
