import { regionMask } from '../../core/data/regions.ts';
import { heightStatistics } from '../../core/numerics/height-statistics.ts';
import { clamp } from '../../core/numerics/vectors.ts';
import { heightsWithin } from '../../core/processing/heights-within.ts';
import { lineProfile, type Profile } from '../../core/processing/profile.ts';
import { creepCurve, heightHistogram } from '../../core/terraces/plots.ts';
import {
  surfaceOfMaps,
  type Surface,
  type SurfaceOptions,
} from '../../core/terraces/surface/measure-surface.ts';
import type { Point } from '../../core/terraces/types.ts';
import type { FitPlots, HeightSummary } from '../ipc/measure-requests.ts';
import type { Requests } from '../ipc/requests.ts';
import type { Problem, Subject } from './types.ts';
import { fitOf, heightsOf, mapsOf } from './views.ts';

function plots(subject: Subject): FitPlots {
  const { result, fittedRoi } = fitOf(subject);
  const maps = mapsOf(subject);
  return {
    histogram: heightHistogram(heightsWithin(maps.levelled, fittedRoi), result.parameters.terraces),
    creep: creepCurve(subject.image, result, fittedRoi, maps),
  };
}

function surface(subject: Subject & Pick<SurfaceOptions, 'pixelSize' | 'unit'>): Surface {
  const { pixelSize, unit } = subject;
  const { result, fittedRoi: roi } = fitOf(subject);
  return surfaceOfMaps(mapsOf(subject), result, { pixelSize, unit, roi });
}

function heights(
  input: Subject & Pick<Requests['heights'], 'layer' | 'region'> & Pick<Problem, 'regions' | 'roi'>,
): HeightSummary {
  const { image, layer, region, regions, roi } = input;
  const values = heightsWithin(heightsOf(input, layer), regionMask(image, regions, roi), region);
  const terraces = layer === 'levelled' ? fitOf(input).result.parameters.terraces : [];
  const histogram = heightHistogram(values, terraces);
  return {
    statistics: heightStatistics(values),
    // The fitted curves have the weights of the whole picture.
    histogram: region ? { ...histogram, components: [] } : histogram,
    peaks: terraces.map(({ loc, scale }) => ({ loc, scale })),
  };
}

function profiles(
  input: Subject & Pick<Requests['profiles'], 'layer' | 'lines'> & { spacing?: [number, number] },
): Profile[] {
  const image = heightsOf(input, input.layer);
  // The window measures from the picture's corner, not from the first pixel's centre.
  const pixel = ({ x, y }: Point): Point => ({
    x: clamp(x, 0, image.width) - 0.5,
    y: clamp(y, 0, image.height) - 0.5,
  });
  return input.lines.map(({ from, to, width }) =>
    lineProfile(image, pixel(from), pixel(to), { width, pixelSize: input.spacing }),
  );
}

export const measureJobs = { plots, surface, heights, profiles };
