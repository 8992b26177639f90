import { scaleValues } from '../../data/array-types.ts';
import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { metresPer } from '../../data/units.ts';
import { imageAxes } from '../planes.ts';
import { headerNumber } from '../text.ts';
import type { Block } from './lines.ts';

/** A matrix apart from the positions saved above it and to its left. */
export interface Indexed {
  inner: Block;
  top?: Float64Array;
  left?: Float64Array;
  /** Width and height of a pixel in metres, if the corner cell gives the positions' unit. */
  pixel: number[];
}

type Metadata = Record<string, string>;

export function lookUp(metadata: Metadata, key: RegExp): string | undefined {
  return Object.entries(metadata).find(([name]) => key.test(name))?.[1];
}

/** NaN unless the text is a number and a unit of length. */
function lengthOf(text = ''): number {
  const [, digits, unit] = /^([\d.,]+(?:e[+-]?\d+)?)\s*(\p{L}+)$/iu.exec(text) ?? [];
  return headerNumber(digits) * (metresPer(unit ?? '') ?? NaN);
}

/** Gwyddion writes channel, width, height and unit in that order, in the user's language. */
function gwyddionHeader(metadata: Metadata): string[] | undefined {
  const values = Object.values(metadata);
  const at = values.length - 3;
  const [width, height, unit] = values.slice(at);
  const fits = at > 0 && lengthOf(width) > 0 && lengthOf(height) > 0 && !/^[\d.]/.test(unit);
  return fits ? values.slice(at - 1) : undefined;
}

/** Width and height of the picture in metres, or NaN. JPK gives bare numbers. */
function extentOf(metadata: Metadata): number[] {
  if (metadata.fastSize) return [metadata.fastSize, metadata.slowSize].map(headerNumber);
  const named = [/^(width|breite)$/i, /^(height|höhe)$/i].map((key) => lookUp(metadata, key));
  return (named.every(Boolean) ? named : (gwyddionHeader(metadata)?.slice(1, 3) ?? named)).map(
    lengthOf,
  );
}

export function describesMatrix(metadata: Metadata): boolean {
  return extentOf(metadata).every((size) => size > 0) || 'Value units' in metadata;
}

export function matrixChannel({ inner, pixel }: Indexed, metadata: Metadata): Dataset {
  const { width, height, values } = inner;
  checkMapSize(width, height);
  const [columns, rows] = [metadata.iLength, metadata.jLength].map(headerNumber);
  if (columns > 0 && rows > 0 && (columns !== width || rows !== height)) {
    throw new InputError(
      `the file is cut short or damaged: it has ${width} × ${height} of ${columns} × ${rows} values`,
    );
  }
  const [title, , , gwyddionUnit] = gwyddionHeader(metadata) ?? [];
  const unit = lookUp(metadata, /^(value |z )?units?$/i) ?? gwyddionUnit ?? '';
  const metres = metresPer(unit);
  const [x, y] = extentOf(metadata);
  return {
    name: lookUp(metadata, /^channel$/i) || title || 'Values',
    data: metres && metres !== 1 ? scaleValues(values, metres) : values,
    axes: imageAxes(width, height, x > 0 ? [x / width, y / height] : pixel),
    signal: 'image',
    unit: metres ? 'm' : unit,
    metadata,
  };
}
