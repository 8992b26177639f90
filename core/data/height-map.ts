import type { Dataset, Raster } from './dataset.ts';
import { InputError } from './errors.ts';
import { checkMapSize } from './limits.ts';

/** Number of pictures in an image dataset: 1 unless it is a stack. */
export function frameCount(dataset: Dataset): number {
  return dataset.axes.slice(0, -2).reduce((count, axis) => count * axis.size, 1);
}

/** One picture of a dataset, counted from 0. It shares the dataset's memory. */
export function heightMap(dataset: Dataset, frame = 0): Raster {
  if (dataset.signal !== 'image' || dataset.axes.length < 2) {
    throw new InputError(`the channel "${dataset.name}" is not an image`);
  }
  const [height, width] = dataset.axes.slice(-2).map((axis) => axis.size);
  checkMapSize(width, height);
  const frames = frameCount(dataset);
  if (!Number.isInteger(frame) || frame < 0 || frame >= frames) {
    const choice = frames === 1 ? 'only frame 0' : `frames 0 to ${frames - 1}`;
    throw new InputError(`there is no frame ${frame}: the file has ${choice}`);
  }
  const pixels = width * height;
  return { width, height, data: dataset.data.subarray(frame * pixels, (frame + 1) * pixels) };
}

/** Width and height of a pixel in metres, when the file gives them. */
export function pixelSize(dataset: Dataset): [number, number] | undefined {
  const spatial = dataset.signal === 'spectrum' ? dataset.axes.slice(0, -1) : dataset.axes;
  const [y, x] = spatial.slice(-2);
  if (x?.unit !== 'm' || y.unit !== 'm') return undefined;
  return [Math.abs(x.scale), Math.abs(y.scale)];
}
