import type { Raster } from '../../../data/dataset.ts';
import { median, sum } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vectors.ts';
import type { RowModel } from '../../types.ts';
import { binned, type Picture } from '../rasters.ts';
import { fitSurface, type SurfaceFit } from '../surface-fit.ts';
import { SHARP } from './align-lines.ts';
import { coresOf } from './cores.ts';
import { linksBetween, mediansByLabel, type Link } from './links.ts';
import { slopesOf, withoutBow } from './slopes.ts';
import { regionsBetweenEdges } from './watershed.ts';

/** A blurred step of height J is at most J / (√(2π) · scale) steep. */
export const EDGE_SPAN = Math.sqrt(2 * Math.PI);

/** Gradient inside a region over that of its edge: below `flat` a terrace, above `round` a hill. */
const FLATNESS = { flat: 0.15, round: 0.33 };

/** A region with less of the scan's area has less say. */
const FULL_SAY = 0.01;

/** No jump is trusted to better than this share of itself. */
const JUMP_PRECISION = 0.03;

/** The share of a border that speaks for all of it. */
const MOST = 0.75;

/** One way of looking at the scan. */
export interface Start {
  /** With its lines aligned and its streaks gone. */
  aligned: Picture;
  /** What the alignment took from each line, and the part of that beyond the trend. */
  offsets: number[];
  shifts: number[];
  jitter: number;
  rows: RowModel;
  /** Pixels along one side of a block, and the blur in blocks. */
  bin: number;
  scale: number;
  /** The least noise of a pixel. */
  floor: number;
  /** Whether a sharp jump between two lines may be a step. */
  keepsJumps: boolean;
  /** In place of those between the edges. */
  regions?: { regions: Int32Array; count: number };
}

export interface Region {
  /** Share of the scan. */
  area: number;
  /** Inner radius, in pixels of the search. */
  radius: number;
  /** The step whose edge would be as steep as the region's inside. */
  relief: number;
  height: number;
  /** Length of its outline along the rim of the data, in the unit of the edges' lengths. */
  rim: number;
}

export interface Edge extends Link {
  flatness: number;
  /** How clearly it is a step, for each pixel of its length. */
  clarity: number;
  weight: number;
  /** It is straight, and along the scan lines. */
  alongLines: boolean;
}

export interface RegionGraph {
  start: Start;
  cores: Raster<Uint16Array>;
  regions: Region[];
  edges: Edge[];
  fit: SurfaceFit;
}

/** Cuts the scan into regions along its edges, and measures the jump across each edge. */
export function regionGraph(start: Start): RegionGraph {
  const { bin, scale, floor, rows } = start;
  const least = floor / (4 * scale ** 2);
  const picture = withoutBow(binned(start.aligned, bin), scale, least);
  const first = slopesOf(picture, scale, least);
  const found = start.regions ?? regionsBetweenEdges(first, scale);
  const { labels, areas, radii, rims } = coresOf(
    { ...picture, data: found.regions },
    found.count,
    scale,
  );
  const usual = mediansByLabel(first.steepness, labels.data, areas);
  dropSteep(labels.data, first.steepness, usual);

  const fit = fitSurface(picture, labels, areas.length, { intervals: 3, rows, rounds: 2 });
  const slopes = slopesOf(fit.levelled, scale, least);
  const pixels = picture.data.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
  const regions = mediansByLabel(slopes.gradient, labels.data, areas).map((gradient, k) => ({
    area: areas[k] / pixels,
    radius: radii[k] * bin,
    relief: gradient * EDGE_SPAN * scale,
    height: fit.heights[k],
    rim: rims[k] / Math.sqrt(pixels),
  }));
  const noise = Math.hypot(...slopes.noise) * scale;
  const edges = linksBetween(labels, slopes).map((link): Edge => {
    const alongLines = isAlongLines(link, labels.width, scale);
    const jump = alongLines && isLineJump(link, start, fit, labels.width) ? 0 : link.jump;
    const [a, b] = [regions[link.a], regions[link.b]];
    const sharpness = Math.min(Math.abs(jump), link.steepest * EDGE_SPAN * scale);
    const flatness = Math.max(a.relief, b.relief) / sharpness;
    const clarity =
      (clamp((FLATNESS.round - flatness) / (FLATNESS.round - FLATNESS.flat), 0, 1) || 0) *
      Math.log1p(jump ** 2 / (4 * link.scatter ** 2 + noise ** 2 + (JUMP_PRECISION * jump) ** 2));
    const say = Math.sqrt(Math.min(1, Math.min(a.area, b.area) / FULL_SAY));
    const length = link.length / Math.sqrt(pixels);
    return { ...link, jump, length, flatness, clarity, alongLines, weight: length * clarity * say };
  });
  return { start, cores: labels, regions, edges, fit };
}

/** A wide edge reaches farther into a region than the blur does. */
function dropSteep(labels: Uint16Array, steepness: Float32Array, usual: number[]): void {
  const limits = Float64Array.from([0, ...usual], (value) => Math.max(3, 2 * value));
  for (let n = 0; n < labels.length; n++) if (steepness[n] > limits[labels[n]]) labels[n] = 0;
}

const linesOf = ({ crossings }: Link, width: number): number[][] =>
  crossings.map((pair) => pair.map((n) => Math.floor(n / width)));

function isAlongLines(link: Link, width: number, scale: number): boolean {
  const lines = linesOf(link, width);
  const middle = median(lines.map(([p, q]) => (p + q) / 2));
  const way = Math.sign(sum(lines.map(([p, q]) => q - p)));
  const spanning = lines.filter(
    ([p, q]) => way * (middle - p) > scale && way * (q - middle) > scale,
  );
  return spanning.length > MOST * lines.length;
}

/** Whether the aligning made the jump, or the scanner did: within one line, or as lines jitter. */
function isLineJump(link: Link, start: Start, fit: SurfaceFit, width: number): boolean {
  const { aligned, shifts, jitter, bin, keepsJumps } = start;
  const { jump, crossings } = link;
  const lines = linesOf(link, width);
  const lineOf = (block: number): number => Math.min(aligned.height - 1, block * bin + (bin >> 1));
  const taken = (block: number): number => shifts[lineOf(block)] + fit.lineOffsets[block];
  const made = -median(lines.map(([p, q]) => taken(q) - taken(p)));
  if (made / jump > 0.5 || Math.abs(jump) < 5 * jitter) return true;
  if (keepsJumps) return false;
  const [from, to] = [0, 1].map((side) =>
    lineOf(Math.round(median(lines.map((pair) => pair[side])))),
  );
  const columns = crossings.map(([p]) => (p % width) * bin);
  const way = Math.sign(to - from);
  const at = (x: number, y: number): number => aligned.data[y * aligned.width + x];
  const share = (x: number, line: number): number => (at(x, line + way) - at(x, line)) / jump;
  // A tip that changes in mid-line has changed on that line to the right, and on the next to the left.
  for (let line = from; line !== to; line += way) {
    const sharp = columns.filter((x) => share(x, line) > SHARP || share(x, line + way) > SHARP);
    if (sharp.length > MOST * columns.length) return true;
  }
  return false;
}
