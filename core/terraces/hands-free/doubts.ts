import { median, robustSpread } from '../../numerics/statistics.ts';
import { UnionFind } from '../../numerics/union-find.ts';
import { range } from '../../numerics/vectors.ts';
import { THIRDS } from '../interior.ts';
import { smallestRise } from './terrace-map.ts';
import type { Measured } from './measure.ts';

/** With an uncertainty above these shares of itself, a step is doubted, or withheld. */
const UNCERTAIN = { doubted: 0.03, withheld: 0.15 };

const JUMP = { sigmas: 8, lines: 5 };

/** On rough terraces the error bar itself is in doubt, so less is tolerated. */
export function isTooUncertain(measured: Measured, step: number, std: number): boolean {
  return std > (isRough(measured) ? UNCERTAIN.doubted : UNCERTAIN.withheld) * step;
}

function isRough({ fit, segmented }: Measured): boolean {
  return smallestRise(fit.state.terraces.map(({ loc }) => loc)) < 6 * segmented.levels.roughness;
}

/** What could make a hands-free result wrong, in words for its user. */
export function doubts(measured: Measured, step: number, std: number): string[] {
  const { fit, segmented, labelled } = measured;
  const { terraces } = fit.state;
  if (terraces.length === 1) return [whyNoStep(measured)];
  const used = fit.sums.pixels / labelled.frame.pixels;
  const checks: [boolean, string][] = [
    [
      isTooUncertain(measured, step, std),
      `No unit step is given: it changes by ${Math.round((100 * std) / step)} % with the part of the scan or the background used.`,
    ],
    [
      std > UNCERTAIN.doubted * step && !isTooUncertain(measured, step, std),
      'The step depends strongly on which part of the scan or which background is used.',
    ],
    [
      isRough(measured),
      'The terraces are rough compared with the steps between them, so they may be wrongly divided. Check the terrace map.',
    ],
    [
      used < 0.2,
      `Only ${Math.round(100 * used)} % of the scan is flat enough to measure; the rest is edges or debris. Check the terrace map.`,
    ],
    [
      terraces.length === 2 && Math.min(...terraces.map(({ weight }) => weight)) < 0.01,
      'One of the two levels covers under 1 % of the area measured: it may be debris rather than a terrace.',
    ],
    [
      shareInEdges(measured) > 0.2,
      'The terraces are hardly wider than their blurred edges, so the step may read low.',
    ],
    [
      (terraces.length === 2 || measured.structure.rows === 'offset') &&
        !linesTieTerraces(measured),
      'Some step is crossed by no scan line, so it cannot be told from drift or a change of the tip. Scan across the steps if you can.',
    ],
    [
      segmented.levels.hasDebris,
      'A flat area whose height does not fit the other terraces was left out. Add a seed on it if it is a terrace.',
    ],
  ];
  return checks.filter(([applies]) => applies).map(([, warning]) => warning);
}

function whyNoStep({ segmented, fit }: Measured): string {
  const { texture } = segmented;
  const hasRelief = texture.inflation > 25 || texture.spread > 2 * segmented.noise.pixel;
  const reason = hasRelief
    ? 'The surface is rough or patterned: no flat terraces at distinct heights were found, so there is no step to measure.'
    : 'The surface is flat: there is only one terrace, so there is no step to measure.';
  return hasLastingJump(fit.state.lineOffsets, segmented.noise.pixel)
    ? `${reason} But a jump between scan lines was removed as a change of the tip. If it is a step, switch the line offsets off, or scan across it.`
    : reason;
}

/** Whether the offsets shift for good somewhere, by far more than they jitter. */
function hasLastingJump(offsets: ArrayLike<number>, noise: number): boolean {
  const lines = Array.from(offsets);
  const jitter = robustSpread(lines.slice(1).map((offset, j) => offset - lines[j]));
  const limit = JUMP.sigmas * Math.max(jitter, noise);
  const levelAt = (from: number): number => median(lines.slice(from, from + JUMP.lines));
  return range(Math.max(0, lines.length - 2 * JUMP.lines)).some(
    (j) => Math.abs(levelAt(j + JUMP.lines) - levelAt(j)) > limit,
  );
}

/** Of the pixels used, those taken from an edge's band because their terrace had too few others. */
function shareInEdges({ labelled, surroundings, fit }: Measured): number {
  const limit = THIRDS * surroundings.edgeWidth;
  let count = 0;
  for (let t = 0; t < labelled.labels.length; t++)
    if (labelled.labels[t] && surroundings.distance[t] < limit) count++;
  return count / fit.sums.pixels;
}

/** Whether scan lines that cross from one terrace to another tie all terraces together. */
function linesTieTerraces({ labelled: { frame, labels, count } }: Measured): boolean {
  const tied = new UnionFind(count + 1);
  for (let start = 0; start < labels.length; start += frame.points) {
    for (let t = start, last = 0; t < start + frame.points; t++) {
      if (labels[t] === 0 || labels[t] === last) continue;
      if (last > 0) tied.join(last, labels[t]);
      last = labels[t];
    }
  }
  return tied.size(1) === count;
}
