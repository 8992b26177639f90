import type { Control, LevelSettings } from '../../types.ts';
import type { Noise, Picture } from '../rasters.ts';
import { measureLineShifts, type LineShifts } from './align-lines.ts';
import { ladderReadings } from './ladder-reading.ts';
import { ranked, type Ranked } from './rank.ts';
import { regionGraph, type RegionGraph } from './region-graph.ts';
import { alignments, SCALES, thresholdStart, type Start } from './starts.ts';

/** Scans are binned to about this many pixels a side, but not to fewer than `least` on the shorter. */
const SEARCH_SIDE = { usual: 256, least: 48 };

export interface Search {
  /** Best first; none when the scan has no steps. */
  readings: Ranked[];
  /** That of the best reading, or else the one with the largest flat region. */
  graph: RegionGraph;
  shifts: LineShifts;
}

/** Reads the scan from several starts, and ranks the readings by one score. Heights are standardised. */
export function search(
  picture: Picture,
  noise: Noise,
  settings: LevelSettings,
  control: Control,
): Search {
  const { threshold, stepNear, rows } = settings;
  const shifts = measureLineShifts(picture, noise.pixel, rows === 'tilt');
  const versions = alignments(picture, shifts, noise, settings);
  const graphs: RegionGraph[] = [];
  const all: ReturnType<typeof ladderReadings> = [];
  const read = (start: Start): void => {
    if (graphs.length > 0 && control.isCancelled?.()) return;
    const graph = regionGraph(start);
    graphs.push(graph);
    all.push(...ladderReadings(graph, stepNear));
    if (globalThis.DEBUG)
      console.log(
        '  v',
        versions.findIndex((v) => v.aligned === start.aligned),
        start.bin,
        start.scale,
        graph.regions.length,
        ladderReadings(graph, stepNear)
          .slice(0, 4)
          .map(
            (r) =>
              `${(r.step * globalThis.DEBUG).toFixed(2)} n${new Set(r.rungs.filter((_, k) => r.ladders[k] == r.main)).size} A${r.area.toFixed(2)} F${r.flatness.toFixed(2)} S${r.score.toFixed(2)}`,
          )
          .join(' | '),
      ); // DBG
  };

  if (threshold === undefined) {
    const usual = usualBin(picture);
    const [finest, ...others] = SCALES.map(({ bin, scale }) => ({ bin: bin * usual, scale }));
    for (const scale of others) for (const version of versions) read({ ...version, ...scale });
    // The finest scale costs most, so it is spared the versions that have already lost.
    const leader = ranked(all).at(0)?.graph.start.aligned;
    for (const version of versions)
      if (!leader || version.isFullyAligned || version.aligned === leader)
        read({ ...version, ...finest });
    // Terraces may be too narrow for the binned picture, unless a coarser start did best.
    for (let bin = usual >> 1, last = usual; bin >= 1; last = bin, bin >>= 1) {
      const best = ranked(all).at(0)?.graph.start;
      if (best && best.bin * best.scale > last * SCALES[0].scale) break;
      read({ ...(best ?? versions[0]), bin, scale: SCALES[0].scale });
    }
  } else read(thresholdStart(versions[0], picture, threshold));

  const readings = ranked(all);
  if (globalThis.DEBUG)
    console.log(
      '  RANK',
      readings
        .slice(0, 4)
        .map(
          (r) =>
            `v${versions.findIndex((v) => v.aligned === r.graph.start.aligned)} ${r.graph.start.bin * r.graph.start.scale} ${(r.step * globalThis.DEBUG).toFixed(2)} F${r.flatness.toFixed(2)} M${r.merit.toFixed(2)}`,
        )
        .join(' | '),
    ); // DBG
  const largest = ({ regions }: RegionGraph): number => regions[0]?.area ?? 0;
  const flattest = graphs
    .filter(({ start }) => start.aligned === versions[0].aligned)
    .reduce((a, b) => (largest(b) > largest(a) ? b : a));
  return { readings, graph: readings[0]?.graph ?? flattest, shifts };
}

function usualBin({ width, height, data }: Picture): number {
  const pixels = data.reduce((count, z) => count + Number(!Number.isNaN(z)), 0);
  const wanted = Math.round(Math.sqrt(pixels) / SEARCH_SIDE.usual);
  return Math.max(1, Math.min(wanted, Math.floor(Math.min(width, height) / SEARCH_SIDE.least)));
}
