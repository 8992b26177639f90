import { z } from 'zod';
import type { Profile } from '../../core/processing/profile.ts';
import type { Surface } from '../../core/terraces/surface/measure-surface.ts';
import { id, point } from './shapes.ts';

export interface FitPlots {
  histogram: { centres: number[]; density: number[]; components: number[][] };
  creep: { order: number[]; measured: number[]; fitted: number[] };
}

export const MEASURE_REQUESTS = {
  plots: z.object({ channel: id, fit: id }),
  surface: z.object({ channel: id, fit: id }),
  profile: z.object({
    channel: id,
    fit: id.optional(),
    layer: z.enum(['raw', 'levelled', 'background', 'residual']),
    line: z.tuple([point, point]),
  }),
};

export interface MeasureReplies {
  plots: FitPlots;
  surface: Surface;
  profile: Profile;
}
