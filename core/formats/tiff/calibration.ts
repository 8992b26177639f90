import type { Axis, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { metresPer } from '../../data/units.ts';
import type { Directory } from './directory.ts';
import { TAG } from './tags.ts';

type Scale = Omit<Axis, 'size'>;

/** A stored number n stands for `offset + n * scale`, along each axis and in value. */
export interface Calibration {
  x: Scale;
  y: Scale;
  value: Scale;
  diagnostic?: FileDiagnostic;
}

export const UNCALIBRATED: Scale = { offset: 0, scale: 1, unit: '' };

const INCH = 0.0254;
/** Coarser pixels without ImageJ's unit are a print setting such as 72 dpi, not a measurement. */
const FINEST_PRINT = 2e-6;

function inBaseUnit(unit: string, scale: number, offset = 0): Scale {
  if (!Number.isFinite(scale + offset) || scale === 0) return UNCALIBRATED;
  const metres = metresPer(unit);
  if (metres === undefined) return { offset, scale, unit };
  return { offset: offset * metres, scale: scale * metres, unit: 'm' };
}

function axisScale(unit: string, scale: number): Scale {
  return /^(pixels?|px|inch|\s*)$/i.test(unit) ? UNCALIBRATED : inBaseUnit(unit, scale);
}

function fromImageJ(page: Directory, imageJ: Map<string, string>): Calibration {
  const resolutionUnit = page.number(TAG.resolutionUnit) === 3 ? 'cm' : '';
  const unit = imageJ.get('unit') ?? resolutionUnit;
  const x = axisScale(unit, 1 / page.number(TAG.xResolution));
  const y = axisScale(imageJ.get('yunit') ?? unit, 1 / page.number(TAG.yResolution));
  const valueUnit = (imageJ.get('vunit') ?? '').replace(/^gray value$/i, '');
  // cf names the calibration function; 0 is the straight line c0 + c1 n.
  const curve = imageJ.get('cf');
  if (curve === undefined) return { x, y, value: inBaseUnit(valueUnit, 1) };
  if (curve === '0') {
    const [offset, scale] = [Number(imageJ.get('c0')), Number(imageJ.get('c1'))];
    return { x, y, value: inBaseUnit(valueUnit, scale, offset) };
  }
  const diagnostic = warning(
    'uncalibrated-values',
    "ImageJ's calibration curve is not a straight line and was not applied.",
  );
  return { x, y, value: UNCALIBRATED, diagnostic };
}

function fromDigitalMicrograph(page: Directory): Calibration {
  const valueUnit = page.text(TAG.dmValueUnit);
  return {
    x: axisScale(page.text(TAG.dmXUnit), page.number(TAG.dmXScale)),
    y: axisScale(page.text(TAG.dmYUnit), page.number(TAG.dmYScale)),
    // Detector counts stay as stored; only heights are converted.
    value: metresPer(valueUnit)
      ? inBaseUnit(valueUnit, page.number(TAG.dmValueScale, 1), page.number(TAG.dmValueOffset, 0))
      : UNCALIBRATED,
  };
}

function fromResolution(page: Directory): Calibration {
  const metres = [NaN, NaN, INCH, 0.01][page.number(TAG.resolutionUnit, 2)];
  const [x, y] = [TAG.xResolution, TAG.yResolution].map((tag) => {
    const size = metres / page.number(tag);
    return size < FINEST_PRINT ? inBaseUnit('m', size) : UNCALIBRATED;
  });
  return { x, y, value: UNCALIBRATED };
}

/** `pixelSize` is what a microscope noted. ImageJ's form wins, since that program may have resized the picture. */
export function readCalibration(
  page: Directory,
  imageJ?: Map<string, string>,
  pixelSize?: [number, number],
): Calibration {
  if (page.fields.has(TAG.dmXScale)) return fromDigitalMicrograph(page);
  if (imageJ) return fromImageJ(page, imageJ);
  if (!pixelSize) return fromResolution(page);
  const [x, y] = pixelSize.map((size) => inBaseUnit('m', size));
  return { x, y, value: UNCALIBRATED };
}
