import { z } from 'zod';

const point = z.object({ x: z.number(), y: z.number() });

/** The plot strip's part of the view. */
export const PLOT_VIEW = {
  line: z.tuple([point, point]).nullable().catch(null),
  trace: z.enum(['em', 'mStep']).catch('em'),
  plot: z.enum(['histogram', 'profile', 'creep']).catch('histogram'),
};
