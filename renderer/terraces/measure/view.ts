import { z } from 'zod';

/** The plot strip's part of the view. */
export const PLOT_VIEW = {
  /** The profile whose cursors are shown, counted from 0. */
  profile: z.int().min(0).catch(0),
  trace: z.enum(['em', 'mStep']).catch('em'),
  /** What is beside the profiles. Version 1's 'profile' falls back, as profiles are always shown. */
  plot: z.enum(['histogram', 'widths', 'creep', 'trace']).catch('histogram'),
};
