import { InvalidArgumentError, Option } from 'commander';
import type { Calibration } from '../core/data/calibration.ts';
import { parseLength } from '../core/data/units.ts';

export interface CalibrationFlags {
  pixelSize?: [number, number];
  zUnit?: number;
}

function positiveLength(text: string): number {
  const metres = parseLength(text, 'm');
  if (metres > 0) return metres;
  throw new InvalidArgumentError('Give a length above 0.');
}

/** The unit is required, so that a decimal comma cannot pass for two sizes. */
function pixelSize(text: string): [number, number] {
  const parts = text.split(',');
  if (parts.length > 2 || !parts.every((part) => /\p{L}\s*$/u.test(part))) {
    throw new InvalidArgumentError('Give one length or two, with units, as in 0.2nm or 2nm,4nm.');
  }
  const [x, y = x] = parts.map(positiveLength);
  return [x, y];
}

function zUnit(text: string): number {
  if (!/\p{L}\s*$/u.test(text)) throw new InvalidArgumentError('Give a unit, as in nm or 2.5pm.');
  return positiveLength(/^\p{L}+$/u.test(text) ? `1${text}` : text);
}

export function pixelSizeOption(): Option {
  const help = "width and height of a pixel, in place of the file's, as in 0.2nm";
  return new Option('--pixel-size <length[,length]>', help).argParser(pixelSize);
}

export function zUnitOption(): Option {
  const help = 'the height that a value of 1 stands for, as in nm or 2.5pm';
  return new Option('--z-unit <unit|length>', help).argParser(zUnit);
}

export function calibrationOf(flags: CalibrationFlags): Calibration {
  return { pixelSize: flags.pixelSize, heightUnit: flags.zUnit };
}
