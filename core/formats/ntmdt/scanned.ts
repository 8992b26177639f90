import type { Dataset } from '../../data/dataset.ts';
import { checkMapSize } from '../../data/limits.ts';
import { readDoubles, viewOf } from '../bytes.ts';
import { lengthInMetres, siUnit } from '../units.ts';
import { label, longs, part, toImage, type Frame } from './frame.ts';

/** By code, from −5. A dash stands for no unit. */
const UNITS = (
  'm cm mm um nm Å nA V - kHz deg % °C V s ms us ns counts px - - - - - ' +
  'A mA uA nA pA V mV uV nV pV N mN uN nN pN'
).split(' ');
const SCALES_BYTES = 30;
const SETTINGS_BYTES = 62;

/** The old kind of image: three scales, settings, the sizes, 16-bit rows and a title. */
export function readScanned({ body, settingsBytes, metadata }: Frame): Dataset[] {
  const view = viewOf(part(body, 0, Math.max(settingsBytes, SCALES_BYTES)));
  const float = (at: number): number => view.getFloat32(at, true);
  const [x, y, z] = [0, 10, 20].map((at) => ({
    offset: float(at),
    step: float(at + 4),
    unit: (UNITS[view.getInt16(at + 8, true) + 5] ?? '').replace('-', ''),
  }));
  const [, width, height, dots] = readDoubles(body, settingsBytes, 4, 'uint16');
  checkMapSize(width, height);
  const pixel = [x, y].map(({ step, unit }) => lengthInMetres(`${Math.abs(step)} ${unit}`));
  // A sweep against a voltage or time is no picture.
  if (pixel.some(Number.isNaN) && [x, y].some(({ unit }) => /[VAs]$|Hz/.test(unit))) return [];
  const start = skipDots(body, settingsBytes + 8, dots);
  const stored = readDoubles(body, start, width * height, 'int16');
  const end = start + 2 * stored.length;
  const title = end + 4 <= body.length ? label(part(body, end + 4, longs(body, end, 1)[0])) : '';
  const { factor, unit } = siUnit(z.unit);

  // Converted and processed frames leave all their settings at zero.
  const hasSettings = settingsBytes >= SETTINGS_BYTES && float(50) > 0;
  const number = (at: number): string => float(at).toPrecision(7);
  const image = toImage({
    name: title || (unit === 'm' ? 'Height' : 'Image'),
    ...{ stored, width, unit, pixel },
    scale: z.step * factor,
    offset: z.offset * factor,
    metadata: {
      ...metadata,
      ...(hasSettings && { 'Velocity (Å/s)': number(50), Bias: `${number(58)} V` }),
      ...(hasSettings && body[31] === 0 && { Setpoint: `${number(54)} nA` }),
    },
  });
  if (!hasSettings) return [image];
  const bit = (n: number): boolean => ((body[48] >> n) & 1) === 1;
  return [{ ...image, scan: `${bit(1) ? 'l' : 'r'}${bit(2) ? 'b' : 't'}${bit(0) ? 'x' : 'y'}` }];
}

/** Marked points lie before the image: a header, 16 bytes for each, then their 16-bit sweeps. */
function skipDots(body: Uint8Array, at: number, count: number): number {
  if (count === 0) return at;
  const table = at + 4 + longs(body, at, 1)[0];
  const sweeps = longs(body, table, 4 * count).filter((_, n) => n % 4 >= 2);
  return sweeps.reduce((end, points) => end + 2 * points, table + 16 * count);
}
