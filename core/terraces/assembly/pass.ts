import { at, clear, pair, put, putPair, row } from '../../numerics/assembly/memory';
import { levelLine } from './background';
import { closeLine } from './close-line';
import { expectLine } from './e-step';
import {
  frozenHeights,
  frozenTerraces,
  heights,
  labels,
  levelled,
  points,
  shares,
  stride,
  terraceCount,
  terraces,
  weights,
} from './scan';
import { addLogSpread, addStretch } from './stretch';

/** Sums the chunk's lines as a mixture. Returns the log-likelihood that the E-step saw. */
export function sumMixture(firstLine: i32, lines: i32, frozen: bool, withLogSpread: bool): f64 {
  let logLikelihood = 0.0;
  for (let line = 0; line < lines; line++) {
    levelLine(row(heights, line, points), line, firstLine + line);
    logLikelihood += frozen
      ? expectLine(row(frozenHeights, line, points), frozenTerraces)
      : expectLine(levelled, terraces);
    zeroMissing();
    for (let k = 0; k < terraceCount; k++) {
      addStretch(k, row(shares, k, stride), 0, points);
      if (withLogSpread) addLogSpread(k, row(shares, k, stride), 0, points);
    }
    closeLine(line);
  }
  return logLikelihood;
}

/** Sums the chunk's lines, each run of one label to its own terrace. */
export function sumLabelled(firstLine: i32, lines: i32): void {
  const count = points;
  for (let i = 0; i < stride; i++) put(shares, i, 1);
  for (let line = 0; line < lines; line++) {
    levelLine(row(heights, line, count), line, firstLine + line);
    const own = labels + ((line * count) << 1);
    if (zeroMissing()) {
      const z = row(heights, line, count);
      for (let i = 0; i < count; i++) if (isNaN(at(z, i))) store<u16>(own + (i << 1), 0);
    }
    for (let from = 0, to = 0; from < count; from = to) {
      const label = load<u16>(own + (from << 1));
      const same = i16x8.splat(label);
      while (to + 8 <= count && i16x8.all_true(i16x8.eq(v128.load(own + (to << 1)), same))) to += 8;
      while (to < count && load<u16>(own + (to << 1)) == label) to++;
      if (label == 0) continue;
      put(shares, to, 0);
      addStretch(label - 1, shares, from, to);
      addLogSpread(label - 1, shares, from, to);
      put(shares, to, 1);
    }
    closeLine(line);
  }
}

/** Replaces the chunk's heights by the levelled ones. */
export function levelChunk(firstLine: i32, lines: i32): void {
  for (let line = 0; line < lines; line++) {
    levelLine(row(heights, line, points), line, firstLine + line);
    memory.copy(row(heights, line, points), levelled, points << 3);
  }
}

/** A missing height has no weight, but NaN times 0 would still spoil the sums. */
function zeroMissing(): bool {
  const values = levelled;
  let present = i64x2.splat(-1);
  put(values, points, 0);
  for (let i = 0, count = points; i < count; i += 2) {
    const value = pair(values, i);
    const finite = f64x2.eq(value, value);
    present = v128.and(present, finite);
    putPair(values, i, v128.and(value, finite));
  }
  return !i64x2.all_true(present);
}

/** Labels each pixel of the chunk with its likeliest terrace, or 0 where it is NaN. */
export function classifyChunk(firstLine: i32, lines: i32): void {
  const count = points;
  const largest = weights;
  for (let line = 0; line < lines; line++) {
    levelLine(row(heights, line, count), line, firstLine + line);
    expectLine(levelled, terraces);
    const own = labels + ((line * count) << 1);
    memory.fill(own, 0, count << 1);
    clear(largest, count);
    for (let k = 0; k < terraceCount; k++) {
      const share = row(shares, k, stride);
      for (let i = 0; i < count; i++) {
        if (at(share, i) <= at(largest, i)) continue;
        put(largest, i, at(share, i));
        store<u16>(own + (i << 1), k + 1);
      }
    }
  }
}
