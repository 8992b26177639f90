import type { Dataset, FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkDataLength, readDoubles } from '../bytes.ts';
import { damaged } from '../surface/surface.ts';
import { readCurves } from './curves.ts';
import { FORMAT, isHeight, longs, type Frame } from './frame.ts';
import { readMda } from './mda.ts';
import { readScanned } from './scanned.ts';

const FILE_HEADER_BYTES = 33;
const FRAME_HEADER_BYTES = 22;

/** By the frame's type. */
const READERS: Partial<Record<number, (frame: Frame) => Dataset[]>> = {
  0: readScanned,
  106: readMda,
  190: readCurves,
};
/** Text and palettes. */
const WITHOUT_DATA = [3, 107];

/** A run of frames. Their titles repeat, so each channel's name ends in its frame's number. */
export function readNtmdt(bytes: Uint8Array): FileContents {
  if (bytes.length < FILE_HEADER_BYTES)
    throw new InputError('the file ends before its header does');
  checkDataLength(bytes.length - FILE_HEADER_BYTES, longs(bytes, 4, 1)[0]);
  const [lastFrame] = readDoubles(bytes, 12, 1, 'uint16');
  const channels: Dataset[] = [];
  const unread: number[] = [];
  for (let n = 1, at = FILE_HEADER_BYTES; n <= lastFrame + 1; n++) {
    const [length] = longs(bytes, at, 1);
    if (length < FRAME_HEADER_BYTES) throw damaged(FORMAT, `frame ${n} has no size`);
    checkDataLength(bytes.length - at, length);
    const [type, , ...clock] = readDoubles(bytes, at + 4, 9, 'uint16');
    const [year, month, day, ...time] = clock.slice(0, 6).map((v) => String(v).padStart(2, '0'));
    const found = READERS[type]?.({
      body: bytes.subarray(at + FRAME_HEADER_BYTES, at + length),
      settingsBytes: clock[6],
      metadata: { Date: `${year}-${month}-${day} ${time.join(':')}` },
    });
    for (const one of found ?? []) channels.push({ ...one, name: `${one.name} (${n})` });
    if (!found?.length && !WITHOUT_DATA.includes(type)) unread.push(n);
    at += length;
  }
  if (channels.length === 0) {
    throw new InputError(
      'this NT-MDT file holds no image, and no curves of a kind that is read: export them as text',
    );
  }

  const diagnostics: FileDiagnostic[] = [];
  if (unread.length > 0) {
    const message = `These frames hold curves or maps of spectra of a kind that is not read: ${unread.join(', ')}.`;
    diagnostics.push(warning('data-not-read', message));
  }
  const images = channels.filter(({ signal }) => signal === 'image');
  const heights = images.filter(({ name, unit }) => isHeight(name, unit));
  if (images.length > 0 && heights.length === 0) {
    const message = 'The file has no height channel, so it may hold no heights.';
    diagnostics.push(warning('no-height-channel', message));
  }
  // Nova begins the title with the pass and F or B, as in "1B:Height".
  const main = heights.find(({ name }) => !/^\d+B:/.test(name)) ?? heights[0] ?? images[0];
  const defaultChannel = Math.max(0, channels.indexOf(main));
  return { format: FORMAT, channels, defaultChannel, diagnostics };
}
