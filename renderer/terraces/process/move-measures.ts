import { isStill, movePlace, type Move } from '../../../core/processing/placement.ts';
import type { XY } from '../../views/viewport.ts';
import type { Measures } from '../measure/measures.ts';

/** What a crop cuts is cleared, since it would measure something else. */
export function moveMeasures(
  move: Move,
  measures: Measures,
): { measures: Measures; cleared: string[] } {
  if (isStill(move)) return { measures, cleared: [] };
  const moved = (place: XY): XY => movePlace(move, place);
  const isInside = ({ x, y }: XY): boolean =>
    x >= 0 && y >= 0 && x <= move.to.width && y <= move.to.height;
  const profiles = measures.profiles
    .map((profile) => ({ ...profile, from: moved(profile.from), to: moved(profile.to) }))
    .filter(({ from, to }) => isInside(from) && isInside(to));
  const corners = measures.region?.map(moved);
  const region: Measures['region'] = corners?.every(isInside)
    ? [
        { x: Math.min(corners[0].x, corners[1].x), y: Math.min(corners[0].y, corners[1].y) },
        { x: Math.max(corners[0].x, corners[1].x), y: Math.max(corners[0].y, corners[1].y) },
      ]
    : undefined;
  const cleared = [
    ...(profiles.length < measures.profiles.length ? ['profiles that left the crop'] : []),
    ...(corners && !region ? ['the region of the statistics'] : []),
  ];
  return { measures: { ...measures, profiles, region }, cleared };
}
