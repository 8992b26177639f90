import { allocate, at, reset } from './memory';

// AssemblyScript. Blurs a band of rows in single precision, four pixels at a time.

let width = 0;
let reach = 0;
/** Floats per row, with `reach` zeros on either side. */
let stride = 0;
let sums: usize = 0;
let coverage: usize = 0;

/** Weights at distances 0 to `reach`. */
export let taps: usize = 0;
/** The band and `reach` rows above and below it, NaN where there is nothing; then the result. */
export let band: usize = 0;

export function prepareBlur(rowWidth: i32, rows: i32, tapReach: i32): void {
  width = rowWidth;
  reach = tapReach;
  stride = width + 2 * reach + 4;
  reset();
  taps = allocate(reach + 1);
  band = allocate(((rows + 2 * reach) * width) / 2 + 4);
  sums = allocate(stride / 2 + 1);
  coverage = allocate(stride / 2 + 1);
}

/** Row r of the result takes the place of row r of the band, which nothing later needs. */
export function blurBand(rows: i32): void {
  for (let y = 0; y < rows; y++) {
    blurDown(band + (((y + reach) * width) << 2));
    blurAlong(band + (((y + reach) * width) << 2), band + ((y * width) << 2));
  }
}

function blurDown(centre: usize): void {
  const rowBytes = width << 2;
  const count = reach;
  for (let x = 0; x < rowBytes; x += 16) {
    let sum = f32x4.splat(0);
    let weight = sum;
    for (let d = -count; d <= count; d++) {
      const value = v128.load(centre + d * rowBytes + x);
      const present = f32x4.eq(value, value);
      const tap = f32x4.splat(<f32>at(taps, abs(d)));
      sum = f32x4.add(sum, f32x4.mul(tap, v128.and(value, present)));
      weight = f32x4.add(weight, v128.and(tap, present));
    }
    v128.store(sums + (count << 2) + x, sum);
    v128.store(coverage + (count << 2) + x, weight);
  }
  // The last four may have run on into the next row.
  v128.store(sums + (count << 2) + rowBytes, f32x4.splat(0));
  v128.store(coverage + (count << 2) + rowBytes, f32x4.splat(0));
}

function blurAlong(source: usize, target: usize): void {
  const rowBytes = width << 2;
  const count = reach;
  const next = v128.load(target + rowBytes);
  for (let x = 0; x < rowBytes; x += 16) {
    let sum = f32x4.splat(0);
    let weight = sum;
    for (let d = -count; d <= count; d++) {
      const tap = f32x4.splat(<f32>at(taps, abs(d)));
      sum = f32x4.add(sum, f32x4.mul(tap, v128.load(sums + ((count + d) << 2) + x)));
      weight = f32x4.add(weight, f32x4.mul(tap, v128.load(coverage + ((count + d) << 2) + x)));
    }
    const value = v128.load(source + x);
    v128.store(target + x, v128.bitselect(f32x4.div(sum, weight), value, f32x4.eq(value, value)));
  }
  v128.store(target + rowBytes, next);
}
