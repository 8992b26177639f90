import type { Raster } from '../data/dataset.ts';
import type { ScanOrder } from '../data/scan-order.ts';
import type { Place } from '../terraces/types.ts';
import type { Scan } from './types.ts';

/** The scan at a new size, each pixel taken from the old one that `source` names. The mask follows. */
function rearranged(
  scan: Scan,
  width: number,
  height: number,
  source: (x: number, y: number) => number,
): Scan {
  const moved = ({ data }: Raster): Raster => ({
    width,
    height,
    data: new Float64Array(width * height).map(
      (_, n) => data[source(n % width, Math.floor(n / width))],
    ),
  });
  return { ...scan, image: moved(scan.image), mask: scan.mask && moved(scan.mask) };
}

export function cropped(scan: Scan, { x, y, width, height }: Place): Scan {
  return rearranged(scan, width, height, (i, j) => (y + j) * scan.image.width + x + i);
}

const OPPOSITE: Record<string, string> = { l: 'r', r: 'l', t: 'b', b: 't', x: 'y', y: 'x' };

export function flipped(scan: Scan, axis: 'x' | 'y'): Scan {
  const { width, height } = scan.image;
  const order = scan.scan?.replace(axis === 'x' ? /[lr]/ : /[tb]/, (side) => OPPOSITE[side]);
  const source = (x: number, y: number): number =>
    axis === 'x' ? y * width + width - 1 - x : (height - 1 - y) * width + x;
  return { ...rearranged(scan, width, height, source), scan: order as ScanOrder | undefined };
}

/** A quarter turn clockwise: the top becomes the right, and the left becomes the top. */
export function turned(scan: Scan): Scan {
  const {
    image: { width, height },
    pixelSize,
    scan: order,
  } = scan;
  return {
    ...rearranged(scan, height, width, (x, y) => (height - 1 - x) * width + y),
    pixelSize: pixelSize && [pixelSize[1], pixelSize[0]],
    scan:
      order &&
      (`${order[1] === 't' ? 'r' : 'l'}${order[0] === 'l' ? 't' : 'b'}${OPPOSITE[order[2]]}` as ScanOrder),
  };
}
