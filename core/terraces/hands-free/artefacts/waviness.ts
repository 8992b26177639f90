import { levelledOf } from '../../solver/line-background.ts';
import type { Artefacts, LevelSettings } from '../../types.ts';
import { linearFit } from '../linear-fit.ts';
import { byLines } from '../rasters.ts';
import type { Choice } from '../scan-order.ts';
import { fitSurface, type SurfaceFit } from '../surface/fit.ts';
import { residualsOf, smallestRise } from '../terrace-map.ts';

/** Of the spline along the longer side, stiffest first. */
const INTERVALS = [5, 8, 12];

/** A term pays if it divides the variance left on the terraces by this much. Texture gains less. */
const PAYS = 1.3;

/** Waviness under this share of a step does no harm, and may well be the surface's own. */
const HARMLESS = 0.04;

/** Slopes of the lines and a smooth background, each only if the polynomial leaves it much to do. */
export function slopesAndWaviness(
  { labelled, structure }: Choice,
  settings: LevelSettings,
): Artefacts {
  const { frame, labels, count } = labelled;
  const mayTilt = settings.rows === undefined || settings.rows === 'tilt';
  const mayWave = settings.waviness ?? (count > 1 && settings.degree === undefined);
  if (!mayTilt && !mayWave) return {};
  const plain = linearFit(labelled, structure);
  const { state } = plain;
  const picture = byLines(frame, levelledOf(frame, { ...state, lineOffsets: [] }));
  const fit = (intervals: number, isTilted: boolean): Trial => {
    const rows = isTilted ? 'tilt' : structure.rows;
    const own = fitSurface(picture, byLines(frame, labels), count, {
      intervals,
      rows,
      rounds: 1,
      isRobust: false,
    });
    return {
      ...own,
      intervals,
      isTilted,
      variance: varianceOf(residualsOf(own.levelled.data, labels, own.heights)),
    };
  };
  const rise = smallestRise(state.terraces.map(({ loc }) => loc));
  const base =
    settings.waviness || settings.rows === 'tilt'
      ? fit(settings.waviness ? INTERVALS[0] : 1, settings.rows === 'tilt')
      : undefined;
  let best = base ?? {
    intervals: 1,
    isTilted: false,
    variance: varianceOf(
      residualsOf(
        levelledOf(frame, state),
        labels,
        state.terraces.map(({ loc }) => loc),
      ),
    ),
  };
  for (;;) {
    const { intervals, isTilted, variance } = best;
    const richer = [
      ...(mayTilt && !isTilted ? [fit(intervals, true)] : []),
      ...(mayWave
        ? INTERVALS.filter((more) => more > intervals)
            .slice(0, 2)
            .map((more) => fit(more, isTilted))
            .filter(
              (trial) => !(variance - trial.variance < (HARMLESS * rise) ** 2) || intervals > 1,
            )
        : []),
    ].filter((trial) => PAYS * trial.variance < variance);
    if (globalThis.DEBUG)
      console.log(
        '  extras',
        intervals,
        isTilted,
        Math.sqrt(variance) / rise,
        richer.map((t) => `${t.intervals} ${t.isTilted} ${(variance / t.variance).toFixed(2)}`),
      );
    if (richer.length === 0) break;
    best = richer.reduce((a, b) => (PAYS * b.variance < a.variance ? b : a));
  }
  if (!('spline' in best)) return {};
  const { spline, lineSlopes, intervals, isTilted } = best as Trial;
  return {
    ...(isTilted && { lineSlopes: Array.from(lineSlopes) }),
    ...(intervals > 1 && {
      waviness: { ...spline, coefficients: Array.from(spline.coefficients) },
    }),
  };
}

interface Trial extends SurfaceFit {
  intervals: number;
  isTilted: boolean;
  variance: number;
}

function varianceOf(residuals: Float32Array): number {
  let [count, squares] = [0, 0];
  for (let n = 0; n < residuals.length; n++) {
    if (Number.isNaN(residuals[n])) continue;
    count++;
    squares += residuals[n] * residuals[n];
  }
  return squares / count;
}
