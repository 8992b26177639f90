import { z } from 'zod';

const point = z.object({ x: z.number(), y: z.number() });
const share = z.number().min(0).max(1);
const corners = z.tuple([point, point]).optional().catch(undefined);

const profileSchema = z.object({
  from: point,
  to: point,
  width: z.int().min(1),
  /** As shares of the line's length, once they have been moved. */
  cursors: z.tuple([share, share]).optional().catch(undefined),
});

/** Places are in pixels from the picture's top left corner. */
const measuresSchema = z.object({
  profiles: z.array(profileSchema).catch([]),
  /** Opposite corners of the region whose statistics are shown. */
  region: corners,
});

/** What the user has drawn to measure. It does not steer the fit. */
export type Measures = z.infer<typeof measuresSchema>;
export type ProfileLine = z.infer<typeof profileSchema>;

/** From a session's view. That of version 1 has one profile, as `line`. */
export function readMeasures(view: { measures?: unknown; line?: unknown } = {}): Measures {
  const line = corners.parse(view.line);
  const profiles = line ? [{ from: line[0], to: line[1], width: 1 }] : [];
  return measuresSchema.catch({ profiles }).parse(view.measures);
}
