import { range } from '../../../numerics/vectors.ts';
import type { Control, LevelSettings } from '../../types.ts';
import { hasQuietLines } from '../line-jitter.ts';
import type { Noise, Picture } from '../rasters.ts';
import { fitSurface } from '../surface/fit.ts';
import { ladderReadings, type Reading } from './ladder-reading.ts';
import { FIRM_MERIT, ranked, type Ranked } from './rank.ts';
import { regionGraph, type RegionGraph } from './region-graph.ts';
import { alignments, CROWDED, SCALES, thresholdStart, type Start } from './starts.ts';

/** Scans are binned to about this many pixels a side, but not to fewer than `least` on the shorter. */
const SEARCH_SIDE = { usual: 256, least: 48 };

/** The lines are also aligned in slope if that leaves less than this share of the pixels' deviation. */
const TILTED = 0.8;

/** Terraces crowded by wide edges look narrow once binned by this much more. */
const WIDE_EDGES = 3;

export interface Search {
  /** Best first; none when the scan has no steps. */
  readings: Ranked[];
  /** That of the best reading, or else the one with the largest flat region. */
  graph: RegionGraph;
}

/** Reads the scan from several starts, and ranks the readings by one score. Heights are standardised. */
export function search(
  picture: Picture,
  noise: Noise,
  settings: LevelSettings,
  control: Control,
): Search {
  const { threshold, stepNear, rows } = settings;
  const graphs: RegionGraph[] = [];
  const all: Reading[] = [];
  const read = (start: Start): void => {
    if (graphs.length > 0 && control.isCancelled?.()) return;
    const graph = regionGraph(start);
    graphs.push(graph);
    all.push(...ladderReadings(graph, stepNear));
  };
  const leader = (): RegionGraph | undefined => ranked(all).at(0)?.graph;
  const versions = alignments(picture, noise, settings);

  if (threshold === undefined) {
    const usual = usualBin(picture);
    const [finest, ...others] = SCALES.map(({ bin, scale }) => ({ bin: bin * usual, scale }));
    for (const scale of others) for (const version of versions) read({ ...version, ...scale });
    if (rows === undefined && hasLineSlopes(leader() ?? graphs[0])) {
      const [tilted] = alignments(picture, noise, { ...settings, rows: 'tilt' });
      versions.push(tilted);
      for (const scale of others) read({ ...tilted, ...scale });
    }
    // The finest scale costs most, so it is spared the versions that have already lost.
    const leading = leader()?.start.aligned;
    for (const version of versions)
      if (!leading || version.isFullyAligned || version.aligned === leading)
        read({ ...version, ...finest });
    if (!leader()) read({ ...versions[0], ...CROWDED, bin: WIDE_EDGES * usual });
    // Terraces may be too narrow for the binned picture, unless a coarser start did best.
    const sizes = range(Math.floor(Math.log2(usual))).map((i) => usual >> (i + 1));
    const finer = [...sizes.map((bin) => ({ ...finest, bin })), { bin: 1, ...CROWDED }];
    for (const next of leader()
      ? finer
      : finer.filter(({ bin, scale }) => bin > 1 || scale < finest.scale)) {
      const best = leader()?.start;
      if (best && (best.scale > finest.scale || best.bin > 3 * next.bin)) break;
      read({ ...(best ?? versions[0]), ...next });
    }
    // Aligning is misled by crowded steps along the lines, and quiet lines can do without it.
    const isWeak = (ranked(all).at(0)?.merit ?? 0) < FIRM_MERIT;
    if (isWeak && rows === undefined && hasQuietLines(picture)) {
      const [plain] = alignments(picture, noise, { rows: 'none' });
      read({ ...plain, isFullyAligned: false, bin: usual, ...CROWDED });
    }
  } else read(thresholdStart(versions[0], picture, threshold));

  const readings = ranked(all);
  const largest = ({ regions }: RegionGraph): number => regions[0]?.area ?? 0;
  const flattest = graphs
    .filter(({ start }) => start.isFullyAligned)
    .reduce((a, b) => (largest(b) > largest(a) ? b : a));
  return { readings, graph: readings[0]?.graph ?? flattest };
}

/** Whether a slope for each line would make the regions much flatter. */
function hasLineSlopes({ fit, cores, regions }: RegionGraph): boolean {
  const model = { intervals: fit.intervals, rows: 'tilt', rounds: 2 } as const;
  return fitSurface(fit.levelled, cores, regions.length, model).sigma < TILTED * fit.sigma;
}

function usualBin({ width, height, data }: Picture): number {
  const pixels = data.reduce((count, z) => count + Number(!Number.isNaN(z)), 0);
  const wanted = Math.round(Math.sqrt(pixels) / SEARCH_SIDE.usual);
  return Math.max(1, Math.min(wanted, Math.floor(Math.min(width, height) / SEARCH_SIDE.least)));
}
