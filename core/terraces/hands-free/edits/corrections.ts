import { InputError } from '../../../data/errors.ts';
import { checkTerraceCount } from '../../../data/limits.ts';
import type { Point } from '../../types.ts';
import type { Labelling } from '../label-pixels.ts';
import { areasOf, type Level } from '../level-map.ts';
import { levelAt, type Editing } from './heights.ts';
import { namedLevel, withMerges } from './merge.ts';
import { spelt, unused } from './notes.ts';
import { withSeeds } from './seeds.ts';
import { withSplits } from './split.ts';

export interface Corrected extends Labelling {
  /** The levels that the user has taken out of the fit, each with the terrace that it is shown as, if any. */
  setAside: Map<Level, Level | undefined>;
}

/**
 * The levels with the user's edits. Those that add terraces come first, so that the others can
 * name what they added, and the order in which the edits were made does not matter.
 */
export function corrected(found: Labelling, editing: Editing): Corrected {
  const { frame, settings, notes } = editing;
  const { seeds = [], drop = [] } = settings;
  const split = withSplits(withCount(withSeeds(found, editing), editing), editing);
  checkTerraceCount(split.known.levels.filter(({ isTerrace }) => isTerrace).length);
  const { known, annexes } = withMerges(split.known, split.retraced, editing);

  const levelOf = (point: Point): Level => namedLevel(known, point, editing);
  const setAside: Corrected['setAside'] = new Map();
  for (const { part, host } of annexes)
    if (levelOf(part) !== levelOf(host)) setAside.set(levelOf(part), levelOf(host));
  const shownAs = (level: Level): Level => setAside.get(level) ?? level;
  const dropped = drop.map((point) => shownAs(levelOf(point)));
  for (const level of known.levels.filter((own) => dropped.includes(shownAs(own))))
    setAside.set(level, undefined);
  if (drop.length > 0 && known.levels.every((level) => !level.isTerrace || setAside.has(level)))
    throw new InputError('every terrace has been dropped: keep at least one');

  if (drop.length > 0) {
    const count = new Set(dropped).size;
    const say = (): string =>
      `${count === 1 ? 'One terrace was' : `${count} terraces were`} dropped, and left out of the fit.`;
    notes.push({ code: 'dropped', severity: 'info', say });
  }

  for (const seed of seeds) {
    const level = levelAt(known, frame, seed);
    if (!level || (shownAs(level).isTerrace && !setAside.has(shownAs(level)))) continue;
    const reason = setAside.has(level)
      ? 'the one under it is dropped. Take back the seed or the drop'
      : 'fewer terraces were asked for than there are seeds';
    const said = notes.findIndex(({ on }) => on?.[0] === seed);
    if (said >= 0)
      notes[said] = unused(`The seed at ${spelt(seed)} has no terrace: ${reason}.`, [seed]);
  }
  return { ...known, setAside };
}

/** Keeps the seeded levels first, then the terraces, then the other levels; each by area. */
function withCount(known: Labelling, { frame, settings, notes }: Editing): Labelling {
  const { terraces: wanted, seeds = [] } = settings;
  if (wanted === undefined) return known;
  const { labels, levels } = known;
  if (wanted > levels.length) {
    throw new InputError(
      `${wanted} terraces were asked for, but flat areas were found at only ${levels.length} heights: add a seed on each missing terrace`,
    );
  }
  const seeded = seeds.map((seed) => levelAt(known, frame, seed));
  const areas = areasOf(labels, levels.length);
  const rank = (level: Level): number =>
    2 * Number(seeded.includes(level)) +
    Number(level.isTerrace) +
    areas[levels.indexOf(level)] / labels.data.length;
  const kept = [...levels].sort((a, b) => rank(b) - rank(a)).slice(0, wanted);
  if (seeds.length > 0 && levels.some((level) => level.isTerrace && !kept.includes(level))) {
    notes.push({
      code: 'seeded',
      severity: 'info',
      say: () =>
        `The number of terraces is pinned at ${wanted}, and seeded ones come first, so the smallest of the others are left out.`,
    });
  }
  return {
    ...known,
    levels: levels.map((level) => ({ ...level, isTerrace: kept.includes(level) })),
  };
}
