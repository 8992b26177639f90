import { allocate, reset } from '../../numerics/assembly/memory';

/** Doubles per peak: size, centre, width, their three unknowns (−1 if fixed), and 1 if the size is an area. */
export const PEAK = 7;
/** Doubles per unknown: lower and upper bound, the extent of its column, and 1 if that column is constant. */
export const UNKNOWN = 5;

/** Even; the point past an odd end has no weight. */
export let points = 0;
export let size = 0;
export let peakCount = 0;
export let parameterCount = 0;

// Written by the caller. All curves are multiplied by the root of their weight.
export let data: usize = 0;
/** The same as 16-bit integers. */
export let counts: usize = 0;
export let rootWeights: usize = 0;
/** Root weight times channel width. */
export let gains: usize = 0;
/** The linear part of the model with its unknowns at 0. */
export let base: usize = 0;
export let columns: usize = 0;
export let peaks: usize = 0;
export let unknownTable: usize = 0;
/** All parameters are origin + slopes · unknowns. */
export let origin: usize = 0;
export let slopes: usize = 0;
/** The start, and then the result. */
export let unknowns: usize = 0;

// Read by the caller: per pixel all values, all errors, and χ² with the misfit.
export let values: usize = 0;
export let stds: usize = 0;
export let statistics: usize = 0;

export let rest: usize = 0;
export let residuals: usize = 0;
export let unwanted: usize = 0;
export let matrix: usize = 0;
export let factor: usize = 0;
export let gradient: usize = 0;
export let step: usize = 0;
export let trial: usize = 0;
export let unitStds: usize = 0;

export function prepareMap(
  pointCount: i32,
  unknownCount: i32,
  peakTerms: i32,
  parameters: i32,
  pixels: i32,
): void {
  points = (pointCount + 1) & ~1;
  size = unknownCount;
  peakCount = peakTerms;
  parameterCount = parameters;
  reset();
  data = allocate(points + 2);
  counts = allocate(points / 4 + 1);
  rootWeights = allocate(points);
  gains = allocate(points);
  base = allocate(points);
  columns = allocate(size * points);
  peaks = allocate(PEAK * peakCount);
  unknownTable = allocate(UNKNOWN * size);
  origin = allocate(parameters);
  slopes = allocate(parameters * size);
  unknowns = allocate(size);
  values = allocate(pixels * parameters);
  stds = allocate(pixels * parameters);
  statistics = allocate(2 * pixels);
  rest = allocate(points);
  residuals = allocate(points);
  unwanted = allocate(points);
  matrix = allocate(size * size);
  factor = allocate(size * size);
  gradient = allocate(size);
  step = allocate(size);
  trial = allocate(size);
  unitStds = allocate(parameters);
}
