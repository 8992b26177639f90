import { InputError } from '../../data/errors.ts';
import { checkMapSize, LIMITS } from '../../data/limits.ts';
import { GREATEST_DEFLATE_RATIO } from '../bytes.ts';
import { cutShort, damaged, type Directory } from './directory.ts';
import { COMPRESSION, TAG } from './tags.ts';

/** Where and how a page keeps its pixels. A block is a strip or a tile. */
/** Pixels for each one written. A few tiles must not ask for a picture of any size. */
const GREATEST_SPARSENESS = 100;

export interface Layout {
  directory: Directory;
  width: number;
  height: number;
  samples: number;
  bits: number;
  sampleFormat: number;
  compression: number;
  predictor: number;
  blockWidth: number;
  blockHeight: number;
  /** Samples interleaved in a block: 1 when each has a plane of its own. */
  blockSamples: number;
  rowBytes: number;
  blocks: Block[];
  /** Whether some blocks were never written. */
  isSparse: boolean;
}

export interface Block {
  offset: number;
  length: number;
  plane: number;
  left: number;
  top: number;
  /** Rows that lie inside the picture. */
  rows: number;
}

/** The most bytes that one stored byte can stand for. */
function greatestRatio(compression: number): number {
  if (compression === COMPRESSION.none) return 1;
  if (compression === COMPRESSION.packBits) return 64;
  const isDeflate = compression === COMPRESSION.deflate || compression === COMPRESSION.oldDeflate;
  // Of the others, zstd goes furthest, with 128 kB in 4 bytes.
  return isDeflate ? GREATEST_DEFLATE_RATIO : 2 ** 15;
}

const isCount = (n: number): boolean => Number.isInteger(n) && n > 0;

function sharedValue(directory: Directory, tag: number): number {
  const [first = 1, ...others] = directory.numbers(tag);
  if (others.every((value) => value === first)) return first;
  throw new InputError('TIFFs that mix sample types in one pixel are not supported');
}

/** Checks every size against the limits and the file's length. */
export function readLayout(directory: Directory): Layout {
  const [width, height] = [directory.number(TAG.width, 0), directory.number(TAG.height, 0)];
  checkMapSize(width, height);
  const tiled = directory.fields.has(TAG.tileWidth);
  const blockWidth = tiled ? directory.number(TAG.tileWidth) : width;
  const blockHeight = tiled
    ? directory.number(TAG.tileHeight)
    : Math.min(directory.number(TAG.rowsPerStrip) || height, height);
  const samples = directory.number(TAG.samplesPerPixel, 1);
  const bits = sharedValue(directory, TAG.bitsPerSample);
  const sane = [blockWidth, blockHeight, samples, bits].every(isCount) && samples <= 0xffff;
  if (!sane || blockWidth * blockHeight > LIMITS.pixels) throw damaged('its sizes make no sense');
  if (directory.number(TAG.fillOrder, 1) !== 1) {
    throw new InputError('TIFFs with reversed bit order are not supported');
  }
  const blockSamples = directory.number(TAG.planarConfiguration) === 2 ? 1 : samples;
  const layout = {
    directory,
    width,
    height,
    samples,
    bits,
    sampleFormat: sharedValue(directory, TAG.sampleFormat),
    compression: directory.number(TAG.compression, COMPRESSION.none),
    predictor: directory.number(TAG.predictor, 1),
    blockWidth,
    blockHeight,
    blockSamples,
    rowBytes: Math.ceil((blockWidth * blockSamples * bits) / 8),
  };
  const blocks = locateBlocks(layout, tiled);
  const written = blocks.reduce(
    (sum, { left, rows }) => sum + Math.min(blockWidth, width - left) * rows * blockSamples,
    0,
  );
  if (written * GREATEST_SPARSENESS < width * height * samples)
    throw new InputError(
      'nearly all tiles of the TIFF are empty: crop it to the part that holds data',
    );
  return { ...layout, blocks, isSparse: written < width * height * samples };
}

function locateBlocks(layout: Omit<Layout, 'blocks' | 'isSparse'>, tiled: boolean): Block[] {
  const { directory, blockWidth, blockHeight } = layout;
  const offsets = directory.numbers(tiled ? TAG.tileOffsets : TAG.stripOffsets);
  const lengths = directory.numbers(tiled ? TAG.tileByteCounts : TAG.stripByteCounts);
  const across = Math.ceil(layout.width / blockWidth);
  const perPlane = across * Math.ceil(layout.height / blockHeight);
  const count = (perPlane * layout.samples) / layout.blockSamples;
  if (offsets.length < count) throw damaged('part of its pixel data is not listed');

  const raw = layout.compression === COMPRESSION.none;
  return offsets.slice(0, count).flatMap((offset, i) => {
    // Sparse files list a block that was never written with no place and no length.
    if (offset === 0 && lengths[i] === 0) return [];
    const top = Math.floor((i % perPlane) / across) * blockHeight;
    const rows = Math.min(blockHeight, layout.height - top);
    const needed = rows * layout.rowBytes;
    const stored = lengths[i] ?? (raw ? needed : 0);
    const length = raw ? needed : stored;
    if (offset + length > directory.file.byteLength) throw cutShort();
    if (
      !isCount(offset) ||
      !isCount(stored) ||
      stored * greatestRatio(layout.compression) < needed
    ) {
      throw damaged('it holds fewer pixels than its size says');
    }
    const plane = Math.floor(i / perPlane);
    return { offset, length, plane, left: (i % across) * blockWidth, top, rows };
  });
}

/** ImageJ and tifffile can list only a stack's first frame, with the others straight after it. */
export function contiguousFrames(first: Layout, count: number): Layout[] {
  if (first.compression !== COMPRESSION.none) throw damaged('frames of its stack are missing');
  const frameBytes = first.blocks.reduce((sum, block) => sum + block.length, 0);
  const last = first.blocks[first.blocks.length - 1];
  const end = last.offset + last.length + (count - 1) * frameBytes;
  if (end > first.directory.file.byteLength) throw cutShort();
  return Array.from({ length: count }, (_, frame) => ({
    ...first,
    blocks: first.blocks.map((block) => ({ ...block, offset: block.offset + frame * frameBytes })),
  }));
}
