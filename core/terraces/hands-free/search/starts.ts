import { median } from '../../../numerics/statistics.ts';
import { growRegions } from '../../regions.ts';
import type { LevelSettings, RowModel } from '../../types.ts';
import type { Noise, Picture } from '../rasters.ts';
import { lineOffsetsOf, subtractLines, withoutStreaks, measureLineShifts } from './align-lines.ts';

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

/** In deviations of a pixel. Lines that jitter less need no aligning, which could only add errors. */
const QUIET = 0.35;

/** With jitter alone removed, some is left. A step must be this many times the jitter to stand clear of it. */
const CLEAR_OF_JITTER = 3;

/** The last resort, for terraces so narrow that most pixels are on an edge. */
export const CROWDED = { scale: 0.7, noiseShare: 0.5 };

/** One way of looking at the scan. */
export interface Start {
  /** With its lines aligned and its streaks gone. */
  aligned: Picture;
  /** What the alignment took from each line, and the part of that beyond the trend. */
  offsets: number[];
  shifts: number[];
  /** What aligning all lines would take beyond the trend. */
  lineShifts: number[];
  /** Taken from each line too: its rise from the middle to the end. */
  slopes: number[];
  jitter: number;
  /** As far as the settings allow. */
  isFullyAligned: boolean;
  /** A smaller step may be what the version has left of the lines' jitter. */
  leastStep: number;
  rows: RowModel;
  /** Pixels along one side of a block, and the blur in blocks. */
  bin: number;
  scale: number;
  /** The least noise of a pixel. */
  floor: number;
  /** Whether a sharp jump between two lines may be a step. */
  keepsJumps: boolean;
  /** Edges are all over the picture and inflate its measured noise, so only this share of that is real. */
  noiseShare?: number;
  /** In place of those between the edges. */
  regions?: { regions: Int32Array; count: number };
}

export type Alignment = Omit<Start, 'bin' | 'scale'>;

/**
 * Aligning the lines removes drift and tip changes, but also steps that run along the lines. So
 * there are up to three versions: all aligned; all but the lines on an edge; and jitter alone.
 * Each is made when it is asked for.
 */
export function alignments(
  picture: Picture,
  noise: Noise,
  { rows, lineJumps }: LevelSettings,
): (() => Alignment)[] {
  const shifts = measureLineShifts(picture, noise.pixel, rows === 'tilt');
  const { onEdge, onJump, onTipChange, jitter, slopes } = shifts;
  const trend = lineOffsetsOf(
    shifts,
    onEdge.map(() => true),
  );
  const whole = lineOffsetsOf(shifts, []);
  const sure = lineOffsetsOf(
    shifts,
    onTipChange.map((is) => !is),
  );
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
          : [
              whole,
              ...(onEdge.includes(true) ? [lineOffsetsOf(shifts, onEdge)] : []),
              jitter < QUIET * noise.pixel ? sure : withoutSlow(whole, sure),
            ];
  return versions.map((offsets, k) => () => ({
    isFullyAligned: k === 0,
    leastStep: k > 0 && k === versions.length - 1 ? CLEAR_OF_JITTER * jitter : 0,
    aligned: withoutStreaks(subtractLines(picture, offsets, slopes), STREAK * noise.pixel),
    offsets,
    slopes,
    shifts: offsets.map((offset, j) => offset - trend[j]),
    lineShifts: whole.map((offset, j) => offset - trend[j]),
    jitter,
    rows: rows ?? 'offset',
    floor: noise.floor,
    keepsJumps: rows === 'none' || lineJumps === 'steps',
  }));
}

/** The offsets, less the slow part of what they add to those that are `sure`. */
function withoutSlow(offsets: number[], sure: number[]): number[] {
  const beyond = offsets.map((offset, j) => offset - sure[j]);
  return offsets.map((offset, j) => {
    const reach = Math.min(JITTER_REACH, j, offsets.length - 1 - j);
    return offset - median(beyond.slice(j - reach, j + reach + 1));
  });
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
