import { warningsOf } from '../data/diagnostic.ts';
import { rescaled } from '../data/quantity.ts';
import { sum } from '../numerics/statistics.ts';
import { verdictOf } from './diagnostics.ts';
import type { Findings } from './findings.ts';
import { TERRACE_QUANTITIES } from './quantities.ts';
import { toParameters } from './solver/convert.ts';
import type { Frame } from './solver/frame.ts';
import type { LevelResult, TerraceRow } from './types.ts';

/** Sorts the terraces by height, and returns to the image's own unit. */
export function buildResult(frame: Frame, findings: Findings, startedAt: number): LevelResult {
  const { solution, staircase, step, errors, diagnostics } = findings;
  const { state, history, iterations, stop } = solution;
  const { deviation } = frame;
  const { pixels, logLikelihood } = solution.sums;
  const parameters = toParameters(state, frame);
  const { terraces, prior, background, distribution } = parameters;
  const rows = terraceRows(findings).map((row) => rescaled(TERRACE_QUANTITIES, row, deviation));
  const { degree, decay, scan, lineOffsets } = background;
  return {
    parameters: {
      ...parameters,
      terraces: staircase.order.map((k) => terraces[k]),
      ...(prior && { prior: { ...prior, kappa: staircase.order.map((k) => prior.kappa[k]) } }),
    },
    history,
    report: {
      approach: findings.approach,
      terraces: rows,
      unitStep: Number.isNaN(step)
        ? null
        : { value: step * deviation, std: (errors?.step ?? NaN) * deviation },
      verdict: verdictOf(findings),
      diagnostics,
      rises: rows.slice(1).map(({ height, std }, k) => ({
        lower: k + 1,
        upper: k + 2,
        value: height - rows[k].height,
        std: errors?.rises ? errors.rises[k] * deviation : Math.hypot(std, rows[k].std),
      })),
      otherLevels: [],
      dislocations: [],
      background: { degree, rows: lineOffsets.length > 0 ? 'offset' : 'none', decay, scan },
      distribution,
      pixels,
      logLikelihood: logLikelihood - pixels * Math.log(deviation),
      objective: history.em.value,
      iterations,
      stop,
      seconds: (performance.now() - startedAt) / 1000,
      warnings: warningsOf(diagnostics),
    },
  };
}

function terraceRows({ solution, staircase, step, errors }: Findings): TerraceRow[] {
  const { terraces } = solution.state;
  const { order, lowest, rungs } = staircase;
  const members = order.filter((k) => rungs?.[k] !== undefined);
  const heightOf = (k: number): number => terraces[k].loc - terraces[lowest].loc;
  // The ladder is placed to suit all its terraces, so the lowest can deviate like any other.
  const origin =
    sum(members.map((k) => terraces[k].weight * (heightOf(k) - step * (rungs?.[k] ?? 0)))) /
    sum(members.map((k) => terraces[k].weight));
  const rungOf = (k: number): number => rungs?.[k] ?? Math.round((heightOf(k) - origin) / step);
  return order.map((k, rank) => ({
    level: Number.isNaN(step) ? rank : rungOf(k) - rungOf(lowest),
    height: heightOf(k),
    std: errors?.heights[k] ?? NaN,
    deviation: heightOf(k) - origin - step * rungOf(k),
    scale: terraces[k].scale,
    df: terraces[k].df,
    fraction: terraces[k].weight,
  }));
}
