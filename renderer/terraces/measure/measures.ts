import { z } from 'zod';

const point = z.object({ x: z.number(), y: z.number() });

/** Places are in pixels from the picture's top left corner. */
const measuresSchema = z.object({
  profiles: z.array(z.object({ from: point, to: point, width: z.int().min(1) })).catch([]),
  /** Opposite corners of the region whose statistics are shown. */
  region: z.tuple([point, point]).optional().catch(undefined),
});

/** What the user has drawn to measure. It does not steer the fit. */
export type Measures = z.infer<typeof measuresSchema>;

/** From a session's view. */
export const readMeasures = (view: { measures?: unknown } = {}): Measures =>
  measuresSchema.catch({ profiles: [] }).parse(view.measures);
