import { at, pair, put, putPair, row } from '../../numerics/assembly/memory';
import {
  columns,
  gains,
  PEAK,
  peaks,
  points,
  residuals,
  trial,
  UNKNOWN,
  unknownTable,
  unwanted,
} from './layout';

/** exp(−6.5² / 2) is under 1e-9. */
const REACH = 6.5;
const FWHM_PER_SIGMA = 2.3548200450309493;
const ROOT_TWO_PI = 2.5066282746310002;

function parameter(peak: usize, index: i32): f64 {
  const unknown = <i32>at(peak, 3 + index);
  return unknown < 0 ? at(peak, index) : at(trial, unknown);
}

/** The column of one of the peak's parameters, which now reaches from `from` to `to`. */
function columnFor(peak: usize, index: i32, from: i32, to: i32): usize {
  const unknown = <i32>at(peak, 3 + index);
  if (unknown < 0) return unwanted;
  put(unknownTable, UNKNOWN * unknown + 2, from);
  put(unknownTable, UNKNOWN * unknown + 3, to);
  return row(columns, unknown, points);
}

/** Takes a Gaussian from the residuals, and writes its derivatives. False if it is too narrow. */
export function subtractPeak(index: i32, firstX: f64, spacing: f64): bool {
  const peak = row(peaks, index, PEAK);
  const byArea = at(peak, 6) == 1;
  const centre = parameter(peak, 1);
  const width = parameter(peak, 2);
  const sigma = byArea ? width : width / FWHM_PER_SIGMA;
  if (!(sigma > spacing / 2)) return false;
  const from = (<i32>max(0, min(<f64>points, (centre - REACH * sigma - firstX) / spacing))) & ~1;
  const to =
    (<i32>max(0, min(<f64>points, (centre + REACH * sigma - firstX) / spacing + 1)) + 1) & ~1;
  const bySize = columnFor(peak, 0, from, to);
  const byCentre = columnFor(peak, 1, from, to);
  const byWidth = columnFor(peak, 2, from, to);

  // On an even axis the ratio of values two points apart is itself geometric.
  const du = spacing / sigma;
  const u0 = (firstX + from * spacing - centre) / sigma;
  const u1 = u0 + du;
  const norm = byArea ? 1 / (sigma * ROOT_TWO_PI) : 1;
  const decline = f64x2.splat(Math.exp(-4 * du * du));
  let u = f64x2(u0, u1);
  let bell = f64x2(norm * Math.exp(-0.5 * u0 * u0), norm * Math.exp(-0.5 * u1 * u1));
  let ratio = f64x2(Math.exp(-2 * du * (u0 + du)), Math.exp(-2 * du * (u1 + du)));
  const amplitude = f64x2.splat(parameter(peak, 0));
  const advance = f64x2.splat(2 * du);
  const perSigma = f64x2.splat(1 / sigma);
  const perWidth = f64x2.splat(1 / width);
  const dilution = f64x2.splat(byArea ? 1 : 0);
  const left = residuals;
  const gain = gains;
  for (let i = from; i < to; i += 2) {
    const unit = f64x2.mul(bell, pair(gain, i));
    const value = f64x2.mul(unit, amplitude);
    putPair(left, i, f64x2.sub(pair(left, i), value));
    putPair(bySize, i, unit);
    putPair(byCentre, i, f64x2.mul(f64x2.mul(value, u), perSigma));
    putPair(
      byWidth,
      i,
      f64x2.mul(f64x2.mul(value, f64x2.sub(f64x2.mul(u, u), dilution)), perWidth),
    );
    bell = f64x2.mul(bell, ratio);
    ratio = f64x2.mul(ratio, decline);
    u = f64x2.add(u, advance);
  }
  return true;
}
