import { clamp } from '../../core/numerics/vectors.ts';
import { lineProfile, type Profile } from '../../core/processing/profile.ts';
import { creepCurve, heightHistogram } from '../../core/terraces/plots.ts';
import {
  measureSurface,
  type Surface,
  type SurfaceOptions,
} from '../../core/terraces/surface/measure-surface.ts';
import type { FitPlots } from '../ipc/measure-requests.ts';
import type { Requests } from '../ipc/requests.ts';
import type { Subject } from './types.ts';
import { fitOf, heightsOf, mapsOf } from './views.ts';

function plots(subject: Subject): FitPlots {
  const { result, fittedRoi } = fitOf(subject);
  return {
    histogram: heightHistogram(mapsOf(subject).levelled, result.parameters.terraces, fittedRoi),
    creep: creepCurve(subject.image, result, fittedRoi, mapsOf(subject)),
  };
}

function surface(subject: Subject & Pick<SurfaceOptions, 'pixelSize' | 'unit'>): Surface {
  const { image, pixelSize, unit } = subject;
  const { result, fittedRoi: roi } = fitOf(subject);
  return measureSurface(image, result, { pixelSize, unit, roi });
}

function profile(
  input: Subject & Pick<Requests['profile'], 'layer' | 'line'> & { spacing?: [number, number] },
): Profile {
  const { width, height } = input.image;
  // The window measures from the picture's corner, not from the first pixel's centre.
  const [from, to] = input.line.map(({ x, y }) => ({
    x: clamp(x, 0, width) - 0.5,
    y: clamp(y, 0, height) - 0.5,
  }));
  return lineProfile(heightsOf(input, input.layer), from, to, { pixelSize: input.spacing });
}

export const measureJobs = { plots, surface, profile };
