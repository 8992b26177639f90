import type { Raster } from '../../core/data/dataset.ts';
import { InputError } from '../../core/data/errors.ts';
import { regionMask } from '../../core/data/regions.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { guessTerraces } from '../../core/terraces/guess.ts';
import { terraceMaps } from '../../core/terraces/maps.ts';
import type { Point } from '../../core/terraces/types.ts';
import type { Layer, Picture } from '../ipc/types.ts';
import { innermostPixels } from './anchors.ts';
import { toPicture } from '../../core/figures/picture.ts';
import type { Fit, Problem, Subject } from './types.ts';

type Maps = ReturnType<typeof terraceMaps>;
type HeightLayer = Exclude<Layer, 'guess' | 'terraces'>;

const THUMBNAIL_SIDE = 96;
/** The residual's colours span this many mean terrace widths each way, which takes in the noise. */
const RESIDUAL_WIDTHS = 6;

let cache: { fitId?: number; threshold?: number; maps: Maps } | undefined;

export function fitOf({ fit }: Subject): Fit {
  if (!fit) throw new InputError('there is no fit yet');
  return fit;
}

/** Only the labels depend on the threshold, so a caller that needs none leaves it out. */
export function mapsOf(subject: Subject, threshold?: number): Maps {
  const { result, fittedRoi: roi } = fitOf(subject);
  const { fitId, image } = subject;
  if (!cache || cache.fitId !== fitId || (threshold ?? cache.threshold) !== cache.threshold) {
    cache = { fitId, threshold, maps: terraceMaps(image, result, { threshold, roi }) };
  }
  return cache.maps;
}

export const heightsOf = (subject: Subject, layer: HeightLayer): Raster =>
  layer === 'raw' ? subject.image : mapsOf(subject)[layer];

function guessPicture(heights: Raster, { settings, regions, labels, roi }: Problem): Picture {
  if (labels) return toPicture(heights, { heights, labels });
  try {
    const { labels, ...guess } = guessTerraces(
      heights,
      settings,
      regionMask(heights, regions, roi),
    );
    return { ...toPicture(heights, { heights, labels }), guess };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...toPicture(heights, { heights }), problem: error.message };
  }
}

/** Step edges miss by half a step, which would hide what is left on the terraces. */
function residualPicture(subject: Subject): Picture {
  const heights = heightsOf(subject, 'residual');
  const whole = toPicture(heights, { heights, symmetric: true });
  const { terraces } = fitOf(subject).result.report;
  const reach = RESIDUAL_WIDTHS * sum(terraces.map(({ scale, fraction }) => scale * fraction));
  return reach > 0 && reach < whole.range[1] ? { ...whole, range: [-reach, reach] } : whole;
}

export type View = Subject & { problem: Problem; layer: Layer; threshold: number };

/** Every pixel of a view: heights, or the labels of the guess or of the terraces. */
export function rasterOf(view: View): Raster {
  const { image, layer, problem } = view;
  if (layer === 'terraces') return mapsOf(view, view.threshold).labels;
  if (layer !== 'guess') return heightsOf(view, layer);
  const { settings, regions, labels, roi } = problem;
  return labels ?? guessTerraces(image, settings, regionMask(image, regions, roi)).labels;
}

export const thumbnail = ({ image }: Subject): Picture =>
  toPicture(image, { heights: image }, THUMBNAIL_SIDE);

export function picture(input: View): Picture {
  const { image, layer } = input;
  if (layer === 'guess') return guessPicture(image, input.problem);
  if (layer === 'terraces') {
    const used = fitOf(input).result.segmentation?.used;
    return toPicture(image, { labels: rasterOf(input), used });
  }
  if (layer === 'residual') return residualPicture(input);
  return toPicture(image, { heights: heightsOf(input, layer) });
}

export const anchors = (subject: Subject): Point[] => innermostPixels(mapsOf(subject).labels);
