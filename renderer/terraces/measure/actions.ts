import { CATEGORY_COUNT } from '../../../core/figures/colours.ts';
import { status } from '../../shell/status.svelte.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { nearestCentre } from './geometry.ts';
import type { Measures, ProfileLine } from './measures.ts';

/** One for each colour. */
export const MOST_PROFILES = CATEGORY_COUNT;

function setMeasures(doc: TerraceDocument, change: Partial<Measures>, gesture?: string): void {
  const measures = { ...doc.work.measures, ...change };
  if (JSON.stringify(measures) !== JSON.stringify(doc.work.measures))
    doc.edit({ ...doc.work, measures }, gesture);
}

/** The index of the profile whose cursors are shown; -1 when there is none. */
export const chosenProfile = ({ view, work }: TerraceDocument): number =>
  Math.min(view.profile, work.measures.profiles.length - 1);

/** Changes a profile, or adds one after the last, and shows its cursors. */
export function putProfile(
  doc: TerraceDocument,
  index: number,
  line: ProfileLine,
  gesture?: string,
): void {
  const { profiles } = doc.work.measures;
  if (index >= Math.max(MOST_PROFILES, profiles.length)) {
    status.message = `A picture can have ${MOST_PROFILES} profiles. Remove one to draw another.`;
    return;
  }
  setMeasures(
    doc,
    { profiles: [...profiles.slice(0, index), line, ...profiles.slice(index + 1)] },
    gesture,
  );
  if (doc.view.profile !== index) doc.show({ profile: index });
}

/** Lays a line across the part in view. Each lies at another height, so that none hides the last. */
export function addProfile(doc: TerraceDocument): void {
  const { zoom, centre } = doc.view.viewport;
  const { channel } = doc;
  const index = doc.work.measures.profiles.length;
  const down = (0.1 * Math.ceil(index / 2) * (-1) ** (index + 1)) / zoom;
  const [from, to] = [-0.4, 0.4].map((right) =>
    nearestCentre(
      { x: (centre.x + right / zoom) * channel.width, y: (centre.y + down) * channel.height },
      channel,
    ),
  );
  putProfile(doc, index, { from, to, width: 1 });
  doc.choose('profile');
}

export const removeProfile = (doc: TerraceDocument, index: number): void =>
  setMeasures(doc, { profiles: doc.work.measures.profiles.filter((_, k) => k !== index) });

export function setRegion(
  doc: TerraceDocument,
  region: Measures['region'],
  gesture?: string,
): void {
  setMeasures(doc, { region }, gesture);
  if (doc.view.plot !== 'histogram') doc.show({ plot: 'histogram' });
}
