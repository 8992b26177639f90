import { InputError } from '../../data/errors.ts';
import { median, robustSpread } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import { distanceFrom, interior, distanceToEdges } from '../interior.ts';
import { helicoids } from '../helicoid.ts';
import { toScanOrder, type Frame } from '../solver/frame.ts';
import type { Artefacts, Control, Dislocation, LevelSettings, OtherLevel } from '../types.ts';
import { findVortices } from './artefacts/dislocations.ts';
import { addHum, findHum } from './artefacts/hum.ts';
import { addScars, findScars } from './artefacts/scars.ts';
import { assignLevels } from './assign.ts';
import { coarsen, coarseStride } from './coarse.ts';
import { corrected } from './corrections.ts';
import {
  candidatesFor,
  DEFAULT_MIN_SIZE,
  insideOf,
  labelPixels,
  refit,
  type Labelling,
} from './label-pixels.ts';
import { areasOf, heightsOf, relabel, type Level, type LevelMap } from './level-map.ts';
import {
  binned,
  byLines,
  enlarged,
  measureNoise,
  pointOf,
  type Noise,
  type Picture,
} from './rasters.ts';
import { roughStep } from './rungs.ts';
import { subtractLines } from './search/align-lines.ts';
import { firstLevels, singleLevel } from './search/first-levels.ts';
import { search, type Search } from './search/search.ts';
import { residualsOf } from './terrace-map.ts';
import { textureOf, type Texture } from './texture.ts';
import { surroundingsOf, usableLabels, type Surroundings } from './usable.ts';
import { otherLevelsOf } from './other-levels.ts';

/** The terraces of a scan, and what had to be taken from it to see them. Heights are standardised. */
export interface Segmented {
  /** The terraces, ascending. */
  levels: Level[];
  surroundings: Surroundings;
  /** The labels of the pixels that count towards the heights. */
  usable: Uint16Array;
  /** Of those pixels, under a background so generous that only noise and texture are left. */
  texture: Texture;
  noise: Noise;
  artefacts: Artefacts;
  dislocations: Dislocation[];
  otherLevels: OtherLevel[];
  found: Search;
  /** Lines of the scan to one of the search. */
  stride: number;
}

/** Finds the terraces by their edges, then gives every pixel its terrace. */
export function segment(frame: Frame, settings: LevelSettings, control: Control): Segmented {
  const noise = measureNoise(byLines(frame, frame.z));
  const picture = byLines(frame, new Float32Array(frame.z));
  const hum = settings.hum === false ? [] : findHum(picture);
  addHum(picture.data, frame.points, hum, -1);

  const stride = settings.threshold === undefined ? coarseStride(picture) : 1;
  const look = (): Search =>
    search(coarsen(picture, stride), noise, standardised(settings, frame), control);
  let found = look();
  if (globalThis.NOTH) throw 0; // DBG
  let dislocations = findDislocations(frame, found, stride);
  if (dislocations.length > 0) {
    addHelicoids(picture.data, frame, dislocations, -1);
    const unwound = look();
    if (unwound.readings[0]?.score > found.readings[0].score) found = unwound;
    else {
      addHelicoids(picture.data, frame, dislocations, 1);
      dislocations = [];
    }
  }

  const { start } = found.graph;
  const minSize = settings.minSize ?? DEFAULT_MIN_SIZE;
  const small = subtractLines(coarsen(picture, stride), start.offsets, found.shifts.slopes);
  const first =
    found.readings.length > 0 ? firstLevels(found.readings[0]) : singleLevel(found.graph);
  const seeds = { ...first, labels: enlarged(first.labels, start.bin, small) };
  let known = refit(small, seeds, settings);
  let aligned = small;
  if (stride > 1) {
    known = labelPixels(small, known, settings, Math.ceil(minSize / stride ** 2));
    known = refit(
      (aligned = picture),
      { ...known, labels: enlarged(insideOf(known), stride, picture) },
      settings,
    );
  }
  const scars = settings.scars === false ? [] : findScars(known.fit.levelled, noise.floor);
  addScars(aligned.data, frame.points, scars, -1);
  addScars(known.fit.levelled.data, frame.points, scars, -1);
  known =
    stride > 1
      ? {
          ...assignLevels(
            known.fit.levelled,
            known,
            known.fit.sigma,
            candidatesFor(known, minSize * stride),
          ),
          fit: known.fit,
        }
      : labelPixels(aligned, known, settings, minSize * Math.max(1, Math.sqrt(frame.pixels) / 256));
  if (dislocations.length > 0)
    dislocations = withTrueRise(frame, aligned, known, dislocations, settings);

  const map = corrected(frame, known, settings);
  return {
    ...masked(known.fit.levelled, map, noise, settings),
    noise,
    artefacts: { hum, scars },
    dislocations,
    otherLevels: otherLevelsOf(known.fit.levelled, map),
    found,
    stride,
  };
}

function standardised(settings: LevelSettings, { deviation }: Frame): LevelSettings {
  const { threshold, stepNear } = settings;
  return {
    ...settings,
    threshold: threshold && threshold / deviation,
    stepNear: stepNear && stepNear / deviation,
  };
}

export function addHelicoids(
  data: Float32Array | Float64Array,
  frame: Frame,
  dislocations: Dislocation[],
  sign: number,
): void {
  if (dislocations.length === 0) return;
  const ramp = toScanOrder(frame, helicoids(frame, dislocations), new Float32Array(data.length));
  for (let t = 0; t < data.length; t++) data[t] += sign * ramp[t];
}

function findDislocations(
  frame: Frame,
  { readings: [best] }: Search,
  stride: number,
): Dislocation[] {
  if (!best) return [];
  const size = best.graph.start.bin * stride;
  const [origin, along, across] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([point, line]) => pointOf(frame, point, line));
  // Rows run downwards, so from +x towards +y is clockwise as displayed, unless the scan order mirrors it.
  const mirrored =
    (along.x - origin.x) * (across.y - origin.y) - (along.y - origin.y) * (across.x - origin.x);
  return findVortices(best.graph.fit.levelled, best.step).map(({ x, y, turns }) => ({
    ...pointOf(frame, (x + 0.5) * size - 0.5, (y + 0.5) * size - 0.5),
    rise: -mirrored * turns * best.step,
  }));
}

/** The ramp's rise is the step itself. The step fitted is linear in the rise assumed, so two fits give both. */
function withTrueRise(
  frame: Frame,
  aligned: Picture,
  known: Labelling,
  dislocations: Dislocation[],
  settings: LevelSettings,
): Dislocation[] {
  const assumed = Math.abs(dislocations[0].rise);
  const stepOf = (picture: Picture): number =>
    roughStep(refit(picture, known, settings, known.fit).levels);
  const without = { ...aligned, data: aligned.data.slice() };
  addHelicoids(without.data, frame, dislocations, 1);
  const [at0, at1] = [stepOf(without), stepOf(aligned)];
  const factor = at0 / (assumed - at1 + at0);
  return Math.abs(factor - 1) < 0.3
    ? dislocations.map((own) => ({ ...own, rise: own.rise * factor }))
    : dislocations;
}

function masked(
  levelled: Picture,
  map: LevelMap,
  noise: Noise,
  { edgeWidth }: LevelSettings,
): Pick<Segmented, 'levels' | 'surroundings' | 'usable' | 'texture'> {
  const { labels, levels } = relabel(
    map.labels,
    map.levels.map((level) => (level.isTerrace ? level : undefined)),
  );
  const heights = heightsOf(levels);
  const covered =
    levels.length < map.levels.length
      ? distanceFrom({
          ...labels,
          data: Uint8Array.from(labels.data, (label, t) =>
            Number(label === 0 && map.labels.data[t] > 0),
          ),
        })
      : undefined;
  const surroundings = surroundingsOf(
    labels,
    residualsOf(levelled.data, labels.data, heights),
    heights,
    noise,
    edgeWidth,
    covered,
  );
  const usable = usableLabels(surroundings, surroundings.edgeWidth);
  return {
    levels,
    surroundings,
    usable,
    texture: textureOf({ ...levelled, data: residualsOf(levelled.data, usable, heights) }),
  };
}
