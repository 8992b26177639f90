import type { LevelResult } from '../../core/terraces/index.ts';
import type { SceneKind, SimulatedScan } from '../../core/terraces/simulate/scenes.ts';

const STEP_TOLERANCE: Partial<Record<SceneKind, number>> = {
  vicinal: 0.007,
  amphitheatre: 0.007,
  noisy: 0.015,
};

/** Compares a hands-free result with the truth of a simulated scan. Errors are relative to the step. */
export function score(kind: SceneKind, scan: SimulatedScan, { report, segmentation }: LevelResult) {
  const known = scan.truth.data.filter((label) => label > 0);
  const foot = known.reduce((a, b) => Math.min(a, b), Infinity);
  const right = scan.truth.data.filter(
    (label, n) => scan.levels[(segmentation?.labels.data[n] ?? 0) - 1] === label - foot,
  );
  const error = (report.unitStep?.value ?? NaN) / (scan.unitStep ?? NaN) - 1;
  const checks = {
    count: report.terraces.length === Math.max(1, scan.levels.length),
    map: right.length >= (kind === 'noisy' ? 0.95 : 0.98) * known.length,
    step:
      scan.unitStep === null
        ? report.unitStep === null
        : Math.abs(error) <= (STEP_TOLERANCE[kind] ?? 0.004),
  };
  const misses = Object.entries(checks).flatMap(([name, holds]) => (holds ? [] : [name]));
  return { misses, error, std: (report.unitStep?.std ?? NaN) / (scan.unitStep ?? NaN) };
}
