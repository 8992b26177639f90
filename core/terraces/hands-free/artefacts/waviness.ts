import { splineRows } from '../../../numerics/b-spline.ts';
import { fitLine } from '../../../numerics/line-fit.ts';
import { range } from '../../../numerics/vectors.ts';
import { levelledOf } from '../../solver/line-background.ts';
import type { Artefacts, LevelSettings } from '../../types.ts';
import { linearFit } from '../linear-fit.ts';
import { byLines } from '../rasters.ts';
import type { Choice } from '../scan-order.ts';
import { fitSurface, type SurfaceFit } from '../surface/fit.ts';
import { smallestRise } from '../terrace-map.ts';

/** Of the spline along the longer side, stiffest first. */
const INTERVALS = [6, 9, 13, 18];

/** A term pays if it divides the variance left on the terraces by this much. Texture gains less. */
const PAYS = { term: 2, finer: 1.15 };

/** Waviness under this share of a step does no harm, and may well be the surface's own. */
const HARMLESS = 0.04;

interface Trial {
  /** Missing for the polynomial alone. */
  fit?: SurfaceFit;
  isTilted: boolean;
  variance: number;
}

/** Slopes of the lines and a smooth background, each only if the polynomial leaves it much to do. */
export function slopesAndWaviness(
  { labelled, structure }: Choice,
  settings: LevelSettings,
): Artefacts {
  const { frame, labels, count } = labelled;
  const mayWave = settings.waviness ?? (count > 1 && settings.degree === undefined);
  if (settings.rows && settings.rows !== 'tilt' && !mayWave) return {};
  const { state } = linearFit(labelled, structure);
  const heights = state.terraces.map(({ loc }) => loc);
  const picture = byLines(frame, levelledOf(frame, { ...state, lineOffsets: [] }));
  const trial = (intervals: number, isTilted: boolean): Trial => {
    const model = {
      intervals,
      rows: isTilted ? 'tilt' : structure.rows,
      rounds: 2,
      isRobust: false,
    } as const;
    const fit = fitSurface(picture, byLines(frame, labels), count, model);
    return { fit, isTilted, variance: varianceOf(fit.levelled.data, labels, fit.heights) };
  };

  const plain = {
    isTilted: false,
    variance: varianceOf(levelledOf(frame, state), labels, heights),
  };
  const harmless = (HARMLESS * smallestRise(heights)) ** 2;
  const wavy = (from: Trial): Trial => {
    if (!mayWave || (!settings.waviness && from.variance < harmless)) return from;
    let best = trial(INTERVALS[0], from.isTilted);
    for (const intervals of INTERVALS.slice(1)) {
      const finer = trial(intervals, from.isTilted);
      if (!(PAYS.finer * finer.variance < best.variance)) break;
      best = finer;
    }
    const pays =
      PAYS.term * best.variance < from.variance && from.variance - best.variance > harmless;
    return pays || settings.waviness ? best : from;
  };
  let best = settings.rows === 'tilt' ? trial(1, true) : plain;
  best = wavy(best);
  if (settings.rows === undefined) {
    // Slopes pay against the same background without them. A spline may have stood in for them.
    const tilted = trial(1, true);
    if (PAYS.term * tilted.variance < plain.variance) {
      const both = wavy(tilted);
      if (PAYS.finer * both.variance < best.variance) best = both;
    }
  }
  return artefactsOf(best, picture.width, picture.height);
}

function artefactsOf({ fit, isTilted }: Trial, points: number, lines: number): Artefacts {
  if (!fit) return {};
  const { spline, intervals } = fit;
  const lineSlopes = Array.from(fit.lineSlopes);
  if (intervals > 1)
    return {
      ...(isTilted && { lineSlopes }),
      waviness: { ...spline, coefficients: Array.from(spline.coefficients) },
    };
  // The stiff spline is not kept, so each line takes over its share of that spline's slope.
  const [evaluate, row] = [splineRows(spline, points, lines), new Float64Array(points)];
  const places = range(points).map((i) => (2 * i + 1) / points - 1);
  return {
    lineSlopes: lineSlopes.map((own, line) => {
      evaluate(line, row);
      return own + fitLine(places, Array.from(row)).slope;
    }),
  };
}

function varianceOf(levelled: Float32Array, labels: Uint16Array, heights: number[]): number {
  let [count, squares] = [0, 0];
  for (let n = 0; n < labels.length; n++) {
    if (labels[n] === 0) continue;
    count++;
    squares += (levelled[n] - heights[labels[n] - 1]) ** 2;
  }
  return squares / count;
}
