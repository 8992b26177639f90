import { median } from '../../../numerics/statistics.ts';
import { growRegions } from '../../regions.ts';
import type { LevelSettings, RowModel } from '../../types.ts';
import type { Noise, Picture } from '../rasters.ts';
import { lineOffsetsOf, subtractLines, withoutStreaks, type LineShifts } from './align-lines.ts';

/** From a blur that parts terraces 5 pixels wide to one that finds a step under noise. */
export const SCALES = [
  { bin: 1, scale: 0.8 },
  { bin: 1, scale: 1.6 },
  { bin: 2, scale: 1.6 },
  { bin: 2, scale: 2.8 },
];

/** In deviations of a pixel: more than this from the lines around is a streak. */
const STREAK = 4;

/** Lines to either side. What changes more slowly may be the surface. */
const JITTER_REACH = 6;

/** One way of looking at the scan. */
export interface Start {
  /** With its lines aligned and its streaks gone. */
  aligned: Picture;
  /** What the alignment took from each line, and the part of that beyond the trend. */
  offsets: number[];
  shifts: number[];
  jitter: number;
  /** As far as the settings allow. */
  isFullyAligned: boolean;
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

export type Alignment = Omit<Start, 'bin' | 'scale'>;

/**
 * Aligning the lines removes drift and tip changes, but also steps that run along the lines. So
 * there are up to three versions: all aligned; all but the lines on an edge; and jitter alone.
 */
export function alignments(
  picture: Picture,
  shifts: LineShifts,
  noise: Noise,
  { rows, lineJumps }: LevelSettings,
): Alignment[] {
  const { onEdge, onJump, jitter, slopes, tipChanges } = shifts;
  const trend = lineOffsetsOf(
    shifts,
    onEdge.map(() => true),
  );
  const whole = lineOffsetsOf(shifts, []);
  const offEdges = onEdge.includes(true) ? [lineOffsetsOf(shifts, onEdge)] : [];
  const slow = lineOffsetsOf(shifts, []).map((offset, j) =>
    tipChanges.reduce((left, { line, rise }) => left - (j >= line ? rise : 0), offset - trend[j]),
  );
  const quick = whole.map((offset, j) => {
    const reach = Math.min(JITTER_REACH, j, whole.length - 1 - j);
    return offset - median(slow.slice(j - reach, j + reach + 1));
  });
  const versions =
    rows === 'none'
      ? [trend]
      : lineJumps === 'steps'
        ? [
            lineOffsetsOf(
              shifts,
              onEdge.map((is, j) => is || onJump[j]),
            ),
          ]
        : lineJumps === 'tip-changes'
          ? [whole]
          : [whole, ...offEdges, quick];
  return versions.map((offsets, k) => ({
    isFullyAligned: k === 0,
    aligned: withoutStreaks(subtractLines(picture, offsets, slopes), STREAK * noise.pixel),
    offsets,
    shifts: offsets.map((offset, j) => offset - trend[j]),
    jitter,
    rows: rows ?? 'offset',
    floor: noise.floor,
    keepsJumps: rows === 'none' || lineJumps === 'steps',
  }));
}

/** Regions by the user's threshold on neighbouring pixels. */
export function thresholdStart(version: Alignment, picture: Picture, threshold: number): Start {
  const sets = growRegions(picture, threshold);
  const regions = Int32Array.from(picture.data, (z, n) => (Number.isNaN(z) ? -1 : sets.find(n)));
  return {
    ...version,
    ...SCALES[0],
    keepsJumps: true,
    regions: { regions, count: regions.length },
  };
}
