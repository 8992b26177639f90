import { InputError } from './errors.ts';

export const LIMITS = {
  side: 16_384,
  pixels: 2 ** 26,
  terraces: 256,
  degree: 12,
  freeParameters: 1000,
  formulaLength: 10_000,
  formulaDepth: 100,
  edgeWidth: 50,
  values: 2 ** 31,
} as const;

/** Call before allocating a height map. */
export function checkMapSize(width: number, height: number): void {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
    throw new InputError(`the image size ${width} × ${height} is not valid`);
  }
  if (width > LIMITS.side || height > LIMITS.side || width * height > LIMITS.pixels) {
    throw new InputError(
      `the image is ${width} × ${height} pixels; the limits are ${LIMITS.side} a side and ${LIMITS.pixels} in all`,
    );
  }
}

export function checkTerraceCount(count: number): void {
  if (count > LIMITS.terraces) {
    throw new InputError(
      `the scan has ${count} terraces; the limit is ${LIMITS.terraces}: level a part of it, with a region of interest`,
    );
  }
}

export function checkFreeCount(count: number): void {
  if (count > LIMITS.freeParameters) {
    throw new InputError(
      `the model has ${count} free parameters; the limit is ${LIMITS.freeParameters}`,
    );
  }
}
