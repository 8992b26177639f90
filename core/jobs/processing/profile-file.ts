import { heightMap, pixelSize } from '../../data/height-map.ts';
import { lineProfile, type Profile } from '../../processing/profile.ts';
import { levelledImage } from '../../terraces/maps.ts';
import type { Point } from '../../terraces/types.ts';
import type { Opened, Selection } from '../sessions/open-any.ts';
import { openOneFrame } from '../sessions/open-scan.ts';

export interface ProfileRequest extends Selection {
  from: Point;
  to: Point;
  width?: number;
}

export interface ProfileReport extends Profile, Pick<Opened, 'warnings' | 'diagnostics'> {
  /** Of `height`. */
  unit: string;
  /** 'm', or 'px' when the file gives no pixel size. */
  distanceUnit: string;
  levelled: boolean;
}

/** A session that holds a fit gives its levelled heights. */
export async function profileFile(path: string, request: ProfileRequest): Promise<ProfileReport> {
  const { session, warnings, diagnostics } = await openOneFrame(path, request, 'read');
  const { dataset, source, terraces } = session;
  const raw = heightMap(dataset, source.frame);
  const background = terraces?.result?.parameters.background;
  const size = pixelSize(dataset);
  const { from, to, width } = request;
  return {
    ...lineProfile(background ? levelledImage(raw, background) : raw, from, to, {
      width,
      pixelSize: size,
    }),
    unit: dataset.unit,
    distanceUnit: size ? 'm' : 'px',
    levelled: Boolean(background),
    warnings,
    diagnostics,
  };
}
