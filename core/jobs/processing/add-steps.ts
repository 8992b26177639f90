import type { Raster } from '../../data/dataset.ts';
import { info, type BaseDiagnostic } from '../../data/diagnostic.ts';
import { isStill } from '../../processing/placement.ts';
import type { Step } from '../../processing/types.ts';
import { withSteps } from '../../session/processed.ts';
import type { Session } from '../../session/session.ts';

type Maps = { labels?: Raster; roi?: Raster };

/** Runs more steps after a session's own. The `maps` fit its present picture, and follow it. */
export function addSteps(
  session: Session,
  added: Step[],
  maps: Maps,
): { session: Session; maps: Maps; diagnostics: BaseDiagnostic[] } {
  const own = session.processing?.steps ?? [];
  // A new mask steers the session's own steps too.
  if (added.length === 0 && !(maps.roi && own.length > 0))
    return { session, maps, diagnostics: [] };
  const terraces = {
    settings: {},
    regions: [],
    ...session.terraces,
    ...(maps.labels && { labels: maps.labels }),
    ...(maps.roi && { roi: maps.roi, regions: [] }),
  };
  const done = withSteps({ ...session, terraces }, [...own, ...added]);
  const { labels, roi } = done.session.terraces ?? {};
  const { measures, viewport, ...placeless } = session.view;
  const still = isStill(done.move);
  const cleared = [
    ...done.cleared,
    ...(measures && !still ? ['any profiles and regions drawn to measure'] : []),
    ...(session.fitting ? ['the fitted model'] : []),
  ];
  const message = `The new steps cleared ${cleared.join(', ')}.`;
  return {
    session: { ...done.session, view: still ? session.view : placeless },
    maps: { labels: maps.labels && labels, roi: maps.roi && roi },
    diagnostics: cleared.length > 0 ? [info('cleared-by-steps', message)] : [],
  };
}
