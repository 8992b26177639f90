import { z } from 'zod';
import type { HeightStatistics } from '../../core/numerics/height-statistics.ts';
import type { Profile } from '../../core/processing/profile.ts';
import type { Surface } from '../../core/terraces/surface/measure-surface.ts';
import { id, point, work } from './shapes.ts';

export interface FitPlots {
  histogram: { centres: number[]; density: number[]; components: number[][] };
  creep: { order: number[]; measured: number[]; fitted: number[] };
}

/** Of the heights that the mask and the region leave. */
export interface HeightSummary {
  statistics: HeightStatistics;
  histogram: FitPlots['histogram'];
  /** Where each terrace lies in the histogram, if that is of levelled heights. */
  peaks: { loc: number; scale: number }[];
}

const layer = z.enum(['raw', 'levelled', 'background', 'residual']);

export const MEASURE_REQUESTS = {
  plots: z.object({ channel: id, fit: id }),
  surface: z.object({ channel: id, fit: id }),
  heights: work.extend({ layer, region: z.tuple([point, point]).optional() }),
  profiles: z.object({
    channel: id,
    fit: id.optional(),
    layer,
    lines: z.array(z.object({ from: point, to: point, width: z.int().min(1) })),
  }),
};

export interface MeasureReplies {
  plots: FitPlots;
  surface: Surface;
  heights: HeightSummary;
  profiles: Profile[];
}
