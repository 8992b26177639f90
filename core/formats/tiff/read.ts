import type { Dataset, FileContents, FileDiagnostic, NumericArray } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { SCAN_ORDERS } from '../../data/scan-order.ts';
import { withoutRepeats } from '../diagnostics.ts';
import type { ReadContext } from '../format.ts';
import { readCalibration, UNCALIBRATED, type Calibration } from './calibration.ts';
import { greyPlanes, pictureWarnings } from './colour.ts';
import { readDirectories, type Directory } from './directory.ts';
import { microscopePixelSize } from './electron-microscopes.ts';
import { parseImageJ } from './imagej.ts';
import { contiguousFrames, readLayout, type Layout } from './layout.ts';
import { pageMetadata } from './metadata.ts';
import { checkTotalSize, readPlanes } from './pixels.ts';
import { TAG } from './tags.ts';

const EMPTY_TILES = warning(
  'empty-tiles',
  'Some tiles of the TIFF were never written. They read as missing if the file has a value for no data, and otherwise as 0.',
);

/** Pages alike in size and type form a stack; each stack, and each sample of it, is a channel. */
export async function readTiff(
  bytes: Uint8Array,
  name = '',
  context: ReadContext = {},
): Promise<FileContents> {
  const directories = readDirectories(bytes);
  const description = directories[0].text(TAG.description);
  const imageJ = parseImageJ(description);
  const pages = listPages(directories, description);
  checkTotalSize(pages, bytes.length);

  const channels: Dataset[] = [];
  const diagnostics: FileDiagnostic[] = [];
  for (const frames of groupAlike(pages)) {
    const { directory, width, height } = frames[0];
    const calibration = readCalibration(
      directory,
      imageJ,
      await microscopePixelSize(directory, name, context),
    );
    const stack = frames.length > 1 ? [{ size: frames.length, ...UNCALIBRATED }] : [];
    const scan = SCAN_ORDERS.find((order) => order === imageJ?.get('ledge.scan'));
    const comment = imageJ ? imageJ.get('ledge.comment') : directory.text(TAG.description);
    const grey = greyPlanes(directory, await readPlanes(frames));
    for (const plane of grey.planes) {
      channels.push({
        name: imageJ?.get('ledge.name') ?? 'Image',
        data: calibrate(markMissing(plane, directory), calibration.value),
        axes: [...stack, { size: height, ...calibration.y }, { size: width, ...calibration.x }],
        signal: 'image',
        unit: calibration.value.unit,
        ...(scan && { scan }),
        metadata: { ...pageMetadata(directory), ...(comment && { comment }) },
      });
    }
    const found = [grey.diagnostic, ...pictureWarnings(directory), calibration.diagnostic];
    if (frames.some(({ isSparse }) => isSparse)) found.push(EMPTY_TILES);
    diagnostics.push(...found.filter((diagnostic) => diagnostic !== undefined));
  }
  if (channels.length > 1) channels.forEach((channel, i) => (channel.name += ` ${i}`));
  return { format: 'TIFF', channels, defaultChannel: 0, diagnostics: withoutRepeats(diagnostics) };
}

function listPages(directories: Directory[], description: string): Layout[] {
  // Bit 0 marks a thumbnail, bit 2 a transparency mask.
  const full = directories.filter((page) => (page.number(TAG.subfileType, 0) & 0b101) === 0);
  const pages = (full.length > 0 ? full : directories).map(readLayout);
  const frames = pages.length === 1 ? statedFrames(pages[0], description) : NaN;
  return Number.isInteger(frames) && frames > 1 ? contiguousFrames(pages[0], frames) : pages;
}

/** The length of a stack according to ImageJ's or tifffile's description, or NaN. */
function statedFrames({ width, height, samples }: Layout, description: string): number {
  const shape = /^\{.*"shape": *\[([\d, ]+)\]/.exec(description)?.[1];
  if (!shape || !/"truncated": *true/.test(description)) {
    return Number(parseImageJ(description)?.get('images'));
  }
  const values = shape.split(',').reduce((product, size) => product * Number(size), 1);
  return values / (width * height * samples);
}

function groupAlike(pages: Layout[]): Layout[][] {
  const groups = new Map<string, Layout[]>();
  for (const page of pages) {
    const key = [page.width, page.height, page.samples, page.bits, page.sampleFormat].join();
    if (!groups.get(key)?.push(page)) groups.set(key, [page]);
  }
  return [...groups.values()];
}

function markMissing(values: NumericArray, page: Directory): NumericArray {
  const stated = parseFloat(page.text(TAG.noData));
  const missing = values instanceof Float32Array ? Math.fround(stated) : stated;
  if (Number.isNaN(missing) || !values.includes(missing)) return values;
  return Float64Array.from(values, (value) => (value === missing ? NaN : value));
}

function calibrate(values: NumericArray, { offset, scale }: Calibration['value']): NumericArray {
  if (offset === 0 && scale === 1) return values;
  return new Float64Array(values).map((value) => offset + value * scale);
}
