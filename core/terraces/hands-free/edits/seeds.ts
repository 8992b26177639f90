import { InputError } from '../../../data/errors.ts';
import { gaussianBlur } from '../../../numerics/blur.ts';
import { median, sum } from '../../../numerics/statistics.ts';
import { interior } from '../../interior.ts';
import type { Point } from '../../types.ts';
import { denoised, PLATEAU } from '../assign.ts';
import { components, type Component } from '../components.ts';
import { leastArea, type Labelling } from '../label-pixels.ts';
import { relabel, type Level } from '../level-map.ts';
import { timeOf } from '../rasters.ts';
import { roughStep } from '../rungs.ts';
import {
  fitOf,
  levelAt,
  nearestLevel,
  nearestRung,
  ON_RUNG,
  READING_BLUR,
  resolutionOf,
  valuesIn,
  type Editing,
} from './heights.ts';
import { needless, spelt, unused } from './notes.ts';

/** The share of an area, rim and all, that must be at its height. The middle of a ramp looks flat, but the whole has 0.4. */
const FLAT_WITH_RIM = 0.6;

/** Adds a terrace at each seed that has none. No pixel changes hands outside the flat areas added. */
export function withSeeds(found: Labelling, editing: Editing): Labelling {
  const { seeds = [] } = editing.settings;
  if (seeds.length === 0) return found;
  const blurred = gaussianBlur(found.fit.levelled, READING_BLUR).data;
  const sameWithin = Math.max(
    resolutionOf(found, fitOf(found)),
    ON_RUNG * roughStep(found.levels) || 0,
  );
  return seeds.reduce(
    (known, seed) =>
      withSeed(known, seed, blurred[timeOf(editing.frame, seed)], sameWithin, editing),
    found,
  );
}

function withSeed(
  known: Labelling,
  seed: Point,
  height: number,
  sameWithin: number,
  editing: Editing,
): Labelling {
  const { frame, notes } = editing;
  const name = `The seed at ${spelt(seed)}`;
  if (Number.isNaN(height))
    throw new InputError(`the seed at ${spelt(seed)} lies on a pixel that is masked or NaN`);
  const own = levelAt(known, frame, seed);
  const isOnOwn = own !== undefined && Math.abs(own.height - height) <= sameWithin;
  const flat = isOnOwn ? undefined : flatAreasAt(known, seed, height, sameWithin, editing);
  if (flat && (!flat.twin || flat.twin !== own)) {
    notes.push({
      code: 'seeded',
      severity: 'info',
      say: (terrace) =>
        flat.twin
          ? `${name} gave the flat area under it to ${terrace}, which has the same height.`
          : `${name} added ${terrace}.`,
      on: [seed],
    });
    return withAreas(known, flat);
  }
  if (own && !own.isTerrace) {
    notes.push({
      code: 'seeded',
      severity: 'info',
      say: (terrace) => `${name} added ${terrace}.`,
      on: [seed],
    });
    const levels = known.levels.map((level) => ({
      ...level,
      ...(level === own && { isTerrace: true, isAdded: true }),
    }));
    return { ...known, levels };
  }
  notes.push(
    isOnOwn || flat
      ? needless(
          (terrace) =>
            `${name} is on ${terrace}, which is there already. If a step was missed, draw along it to split the terrace.`,
          [seed],
        )
      : unused(
          `${name} added nothing: it lies on an edge or a bump, not on a flat area. Move it, or take it back.`,
          [seed],
        ),
  );
  return known;
}

interface FlatAreas {
  areas: Component[];
  height: number;
  /** The level that has this height already. */
  twin?: Level;
}

/** The plateau under the seed and, if its height is new, the other plateaus of that height. */
function flatAreasAt(
  { levels, labels, fit }: Labelling,
  seed: Point,
  first: number,
  sameWithin: number,
  { frame, settings }: Editing,
): FlatAreas | undefined {
  const at = timeOf(frame, seed);
  const look = (height: number): (FlatAreas & { isFlat: boolean }) | undefined => {
    const nearest = nearestLevel(levels, height);
    const twin = nearest && Math.abs(nearest.height - height) <= sameWithin ? nearest : undefined;
    const next = nearestLevel(
      levels.filter((level) => level !== twin),
      height,
    );
    if (!next) return undefined;
    const gap = Math.abs(next.height - height);
    const values = denoised(fit.levelled, fit.sigma, gap);
    const band = {
      ...labels,
      data: Uint16Array.from(values, (value) => Number(Math.abs(value - height) < gap / 2)),
    };
    const inside = interior(band, 1).data;
    const core = values.map((value, t) => (inside[t] ? value : NaN));
    const coreOf = ({ runs }: Component): number[] => valuesIn(runs, core).filter(Number.isFinite);
    const least = leastArea(frame, settings);
    const isPlateau = (area: Component): boolean => {
      const near = (all: number[]): number =>
        all.filter((value) => Math.abs(value - height) < PLATEAU.reach * gap).length;
      const middle = coreOf(area);
      return (
        near(middle) >= Math.max(least, PLATEAU.share * middle.length) &&
        near(valuesIn(area.runs, values)) >= FLAT_WITH_RIM * area.size
      );
    };
    const areas = components(band, least);
    const own = areas.find(({ runs }) => runs.some(({ from, to }) => from <= at && at < to));
    return (
      own && {
        areas: twin ? [own] : areas.filter(isPlateau),
        height: median(coreOf(own)),
        twin,
        isFlat: isPlateau(own),
      }
    );
  };
  // One point gives the height roughly, and the area around it gives it well.
  const rough = look(first);
  const found = rough && Number.isFinite(rough.height) ? look(rough.height) : undefined;
  return found?.isFlat ? found : undefined;
}

function withAreas(known: Labelling, { areas, height, twin }: FlatAreas): Labelling {
  const { rung, miss } = nearestRung(known.levels, height, roughStep(known.levels));
  const area = sum(areas.map(({ size }) => size)) / known.labels.data.length;
  const levels = twin
    ? known.levels.map((level) => (level === twin ? { ...level, isTerrace: true } : level))
    : [
        ...known.levels,
        { height, rung: miss < ON_RUNG ? rung : undefined, isTerrace: true, isAdded: true, area },
      ];
  const label = twin ? known.levels.indexOf(twin) + 1 : levels.length;
  const data = known.labels.data.slice();
  for (const { from, to } of areas.flatMap(({ runs }) => runs)) data.fill(label, from, to);
  return { ...relabel({ ...known.labels, data }, levels), fit: known.fit };
}
