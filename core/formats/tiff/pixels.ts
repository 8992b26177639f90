import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { blockReader } from './decompress.ts';
import { damaged } from './directory.ts';
import type { Layout } from './layout.ts';
import { decodeSamples, sampleType } from './samples.ts';
import { COMPRESSION, SAMPLE_FORMAT, TAG } from './tags.ts';

/** Pages that share their bytes could otherwise ask for far more memory than the file explains. */
export function checkTotalSize(pages: Layout[], fileBytes: number): void {
  let [values, stored] = [0, 0];
  for (const page of pages) {
    values += page.width * page.height * page.samples;
    for (const block of page.blocks) stored += block.length;
  }
  if (values > LIMITS.values) {
    throw new InputError(`the file holds ${values} values; the limit is ${LIMITS.values}`);
  }
  if (stored > fileBytes) throw damaged('it lists more pixel data than it holds');
}

/** Whether the file's bytes are the array already, so that a large scan need not be copied. */
function liesReady(layout: Layout, size: number): boolean {
  const { directory, blocks, rowBytes, bits } = layout;
  const [{ offset: start }] = blocks;
  const isPlain =
    layout.compression === COMPRESSION.none && layout.predictor === 1 && layout.samples === 1;
  const isNative =
    directory.littleEndian &&
    bits === 8 * size &&
    (bits < 64 || layout.sampleFormat === SAMPLE_FORMAT.float);
  return (
    isPlain &&
    !layout.isSparse &&
    isNative &&
    layout.blockWidth === layout.width &&
    (directory.file.byteOffset + start) % size === 0 &&
    blocks.every(
      ({ offset, length, top, rows }) =>
        offset === start + top * rowBytes && length === rows * rowBytes,
    )
  );
}

/** One array per sample, each with all the frames, which must be alike in size and type. */
export async function readPlanes(frames: Layout[]): Promise<NumericArray[]> {
  const { width, height, samples } = frames[0];
  const Values = sampleType(frames[0]);
  if (frames.length === 1 && liesReady(frames[0], Values.BYTES_PER_ELEMENT)) {
    const { file } = frames[0].directory;
    return [
      new Values(
        file.buffer as ArrayBuffer,
        file.byteOffset + frames[0].blocks[0].offset,
        width * height,
      ),
    ];
  }
  const length = width * height * frames.length;
  const planes = Array.from({ length: samples }, () => new Values(length));
  // As GDAL and tifffile read them, empty blocks hold the value for no data, or else 0.
  const noData = Number(frames[0].directory.text(TAG.noData).replace(/nan/i, 'NaN'));
  if (noData !== 0 && frames.some(({ isSparse }) => isSparse))
    for (const plane of planes) plane.fill(noData);
  for (const [frame, layout] of frames.entries()) {
    const { blockWidth, blockSamples } = layout;
    const readBlock = await blockReader(layout);
    for (const block of layout.blocks) {
      const values = decodeSamples(await readBlock(block), layout);
      const columns = Math.min(blockWidth, width - block.left);
      for (let sample = 0; sample < blockSamples; sample++) {
        const plane = planes[block.plane + sample];
        for (let row = 0; row < block.rows; row++) {
          const from = row * blockWidth * blockSamples + sample;
          const to = (frame * height + block.top + row) * width + block.left;
          if (blockSamples === 1) plane.set(values.subarray(from, from + columns), to);
          else for (let x = 0; x < columns; x++) plane[to + x] = values[from + x * blockSamples];
        }
      }
    }
  }
  return planes;
}
