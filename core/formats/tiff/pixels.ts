import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { blockReader } from './decompress.ts';
import { damaged } from './directory.ts';
import type { Layout } from './layout.ts';
import { decodeSamples, sampleType } from './samples.ts';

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

/** One array per sample, each with all the frames, which must be alike in size and type. */
export async function readPlanes(frames: Layout[]): Promise<NumericArray[]> {
  const { width, height, samples } = frames[0];
  const Values = sampleType(frames[0]);
  const [{ blocks, blockWidth }] = frames;
  // One strip is the picture already.
  if (
    frames.length === 1 &&
    samples === 1 &&
    blocks.length === 1 &&
    blockWidth === width &&
    blocks[0].rows === height
  )
    return [decodeSamples(await (await blockReader(frames[0]))(blocks[0]), frames[0])];
  const length = width * height * frames.length;
  const planes = Array.from({ length: samples }, () => new Values(length));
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
