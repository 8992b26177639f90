import type { Dataset, FileContents, FileDiagnostic } from '../data/dataset.ts';
import { warning } from '../data/diagnostic.ts';
import { InputError } from '../data/errors.ts';
import { withoutRepeats } from './diagnostics.ts';
import { blankUnscanned, flip, imageAxes } from './planes.ts';

/** One channel as an instrument stores it. A stored n stands for `offset + n * scale` in `unit`. */
export interface Picture {
  name: string;
  stored: Float64Array;
  width: number;
  /** Whether the stored columns run right to left, and the rows bottom to top. */
  mirrored: { x: boolean; y: boolean };
  scale: number;
  offset?: number;
  unit: string;
  /** x and y in metres; NaN if unknown. */
  pixel: number[];
  isHeight: boolean;
  backward?: boolean;
  upward?: boolean;
  metadata: Record<string, string>;
}

export const BOTTOM_UP = { x: false, y: true };

export const surplusData = (): FileDiagnostic =>
  warning(
    'surplus-data',
    'The file holds more data than its header describes, so the pictures may be wrong.',
  );

/** True for the word `yes`, false for `no`, and undefined when the file says neither. */
export function either(text: string | undefined, yes: string, no: string): boolean | undefined {
  const word = text?.trim().toLowerCase();
  return word === yes ? true : word === no ? false : undefined;
}

/** Calibrates the pictures in place, turns them upright and finds the forward heights. */
export function assembleScan(
  format: string,
  pictures: Picture[],
  notes: FileDiagnostic[] = [],
): FileContents {
  if (pictures.length === 0) {
    throw new InputError(`this ${format} file holds no image; its curves cannot be read`);
  }
  blankStoppedScans(pictures);
  const heights = pictures.filter(({ isHeight }) => isHeight);
  const main = heights.find(({ backward }) => !backward) ?? heights[0];
  const diagnostics = withoutRepeats(notes);
  if (!main)
    diagnostics.push(
      warning('no-height-channel', 'The file has no height channel, so it may hold no heights.'),
    );
  const channels = pictures.map(toDataset);
  return { format, channels, defaultChannel: Math.max(0, pictures.indexOf(main)), diagnostics };
}

function blankStoppedScans(pictures: Picture[]): void {
  const passOf = ({ width, stored, backward }: Picture): string =>
    [width, stored.length, backward].join();
  for (const pass of new Set(pictures.map(passOf))) {
    const together = pictures.filter((picture) => passOf(picture) === pass);
    const heights = together.find(({ isHeight }) => isHeight)?.stored;
    const planes = together.map(({ stored }) => stored);
    // Without heights beside it, a signal that is zero throughout is taken as measured.
    if (heights || planes.some((plane) => plane.some(Boolean))) {
      blankUnscanned(planes, together[0].width, heights);
    }
  }
}

function toDataset(picture: Picture): Dataset {
  const { name, stored: data, width, scale, offset = 0, backward, upward } = picture;
  if (!Number.isFinite(scale + offset) || (scale === 0 && picture.isHeight)) {
    throw new InputError(`the file is damaged: the channel "${name}" has no valid scale`);
  }
  for (let n = 0; n < data.length; n++) {
    const value = offset + data[n] * scale;
    data[n] = Number.isFinite(value) ? value : NaN;
  }
  flip(data, width, picture.mirrored);
  const ordered = backward !== undefined && upward !== undefined;
  return {
    name,
    data,
    axes: imageAxes(width, data.length / width, picture.pixel),
    signal: 'image',
    unit: picture.unit,
    ...(ordered && { scan: `${backward ? 'r' : 'l'}${upward ? 'b' : 't'}x` as const }),
    metadata: picture.metadata,
  };
}
