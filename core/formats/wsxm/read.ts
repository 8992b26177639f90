import type { ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { bytesPer, findMarker, readDoubles } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, either, surplusData, type Picture } from '../probe-scan.ts';
import { parseSections, sectionMetadata, sectionNamed } from '../sections.ts';
import { decodeHeader, headerNumber } from '../text.ts';
import { lengthInMetres, siQuantity, siUnit, type Conversion } from '../units.ts';

const HEADER_END = '[Header end]';

const TYPES = new Map<string, ArrayTypeName>([
  ['short', 'int16'],
  ['integer', 'int32'],
  ['float', 'float32'],
  ['simple', 'float32'],
  ['double', 'float64'],
]);

/** One channel: a text header, then its values from the bottom right corner. */
export function readWsxm(bytes: Uint8Array): FileContents {
  const end = findMarker(bytes, HEADER_END);
  if (end < 0) throw new InputError('the file ends before its header does');
  const text = decodeHeader(bytes.subarray(0, end));
  if (!/^SxM Image file/m.test(text)) {
    throw new InputError('this WSxM file holds curves or a film; only its images can be read');
  }
  const sections = parseSections(text, /^([^:]+):(.*)$/, /^\[(.*)\]$/);
  const [info, control] = ['General Info', 'Control'].map((name) => sectionNamed(sections, name));
  const [width, height] = ['columns', 'rows'].map((n) => headerNumber(info.get(`Number of ${n}`)));
  checkPlanes(width, height, 1);
  const typeName = info.get('Image Data Type') ?? 'short';
  const type = TYPES.get(typeName.toLowerCase());
  if (!type) throw new InputError(`WSxM data of type "${typeName.slice(0, 40)}" are not supported`);

  const needed = width * height * bytesPer(type);
  const lineEnd = end + HEADER_END.length;
  const afterHeader = lineEnd + (bytes[lineEnd] === 0x0d ? 2 : 1);
  // Some programs pad the header to the size it states; others state a wrong size.
  const stated = headerNumber(sections[0].get('Image header size'));
  const dataAt = stated > afterHeader && stated + needed === bytes.length ? stated : afterHeader;
  const stored = readDoubles(bytes, dataAt, width * height, type);
  const diagnostics = bytes.length - dataAt - needed >= needed / height ? [surplusData()] : [];

  const calibration = valueScale(stored, type.startsWith('float'), info.get('Z Amplitude'));
  if (calibration.diagnostic) diagnostics.push(calibration.diagnostic);
  const x = lengthInMetres(control.get('X Amplitude'));
  const y = lengthInMetres(control.get('Y Amplitude') ?? control.get('X Amplitude'));
  const [unitX, unitY] = ['X', 'Y'].map((k) => siQuantity(control.get(`${k} Amplitude`)).unit);
  if (unitX && unitY && unitX !== unitY) {
    throw new InputError(`this WSxM file holds curves (${unitX} against ${unitY}), not an image`);
  }
  const signal = info.get('Acquisition channel') || 'Image';
  const direction = info.get('X scanning direction');
  const comment = sectionNamed(sections, 'Miscellaneous').get('Comments');
  const picture: Picture = {
    name: direction ? `${signal} (${direction})` : signal,
    stored,
    width,
    mirrored: { x: true, y: true },
    scale: calibration.factor,
    unit: calibration.unit,
    pixel: [x / width, y / height],
    isHeight: /^(topo|height|z\b|image$)/i.test(signal),
    backward: either(direction, 'backward', 'forward'),
    upward: either(info.get('Y scanning direction'), 'up', 'down'),
    metadata: { ...sectionMetadata(sections), ...(comment && { comment }) },
  };
  return assembleScan('WSxM', [picture], diagnostics);
}

/** `Z Amplitude` is the span of the values. Floats are normally stored in its unit already. */
function valueScale(
  stored: Float64Array,
  isFloat: boolean,
  amplitude = '',
): Conversion & { diagnostic?: FileDiagnostic } {
  const { value, unit } = siQuantity(amplitude);
  const finite = stored.filter(Number.isFinite);
  const span =
    finite.reduce((a, b) => Math.max(a, b), -Infinity) -
    finite.reduce((a, b) => Math.min(a, b), Infinity);
  if (!value || (!isFloat && span === 0)) {
    const diagnostic = warning(
      'uncalibrated-values',
      'The file gives no scale for its values; they are as stored.',
    );
    return { factor: 1, unit: '', diagnostic };
  }
  const fitted = { factor: value / span, unit };
  if (!isFloat) return fitted;
  const stated = siUnit(amplitude.split(/\s+/)[1] ?? '');
  if (!(span > 0) || Math.abs(fitted.factor / stated.factor - 1) < 1e-3) return stated;
  const diagnostic = warning(
    'assumed-scale',
    `The stored values do not span the file's Z amplitude of ${amplitude}. They were scaled to it; check a known height.`,
  );
  return { ...fitted, diagnostic };
}
