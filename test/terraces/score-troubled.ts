import type { LevelReport, LevelResult } from '../../core/terraces/index.ts';
import type { TroubledScan, TroubleKind } from '../../core/terraces/simulate/troubles.ts';

export interface TroubledTruth {
  kind: string;
  /** The true level plus 1; 0 where it is not judged. */
  truth: ArrayLike<number>;
  unitStep: number | null;
  /** Relative. */
  tolerance: number | null;
}

export interface TroubledScore {
  misses: string[];
  /** This and `std` are relative to the step. */
  error: number;
  std: number;
  /** A step outside the tolerance, or where there is none, has the verdict `sound`. */
  wrongButSound: boolean;
}

const LOOSE_KINDS: TroubleKind[] = ['narrow', 'spiral', 'along', 'wavy'];

/** Compares a hands-free result with the truth of a scan from `simulateTrouble`. */
export function scoreTrouble(
  kind: TroubleKind,
  { truth, unitStep }: TroubledScan,
  { report, segmentation }: LevelResult,
): TroubledScore {
  const tolerance = LOOSE_KINDS.includes(kind) ? 0.02 : 0.01;
  const labels = segmentation?.labels.data ?? [];
  return scoreAgainst({ kind, truth: truth.data, unitStep, tolerance }, report, labels);
}

export function scoreAgainst(
  { kind, truth, unitStep, tolerance }: TroubledTruth,
  report: LevelReport,
  labels: ArrayLike<number>,
): TroubledScore {
  const error = (report.unitStep?.value ?? NaN) / (unitStep ?? NaN) - 1;
  const checks =
    unitStep === null
      ? { step: report.unitStep === null, count: report.terraces.length === 1 }
      : {
          step: Math.abs(error) <= (tolerance ?? 0),
          // Around a dislocation the levels have no single value.
          map: kind === 'spiral' || shareOnRightLevel(truth, labels, report) >= 0.95,
        };
  return {
    misses: Object.entries(checks).flatMap(([name, holds]) => (holds ? [] : [name])),
    error,
    std: (report.unitStep?.std ?? NaN) / (unitStep ?? NaN),
    wrongButSound: !checks.step && report.verdict === 'sound',
  };
}

/** Up to a constant, so that a lost lowest terrace costs only its own pixels. */
function shareOnRightLevel(
  truth: ArrayLike<number>,
  labels: ArrayLike<number>,
  { terraces }: LevelReport,
): number {
  const pixelsByOffset = new Map<number, number>();
  let known = 0;
  for (let n = 0; n < truth.length; n++) {
    if (truth[n] === 0) continue;
    known++;
    if (!labels[n]) continue;
    const offset = terraces[labels[n] - 1].level - truth[n];
    pixelsByOffset.set(offset, (pixelsByOffset.get(offset) ?? 0) + 1);
  }
  return Math.max(0, ...pixelsByOffset.values()) / known;
}
