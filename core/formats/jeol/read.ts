import type { Acquisition, Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { recordedAs } from '../spectra/acquisition.ts';
import { dateText, Fields } from '../spectra/fields.ts';
import { readInto } from '../spectra/samples.ts';
import { checkWithin, sourceOf } from '../spectra/source.ts';
import { energyAxis, symbolsOf } from '../spectra/x-ray.ts';

const COUNTS_AT = 458;
const DAY_MILLISECONDS = 86_400_000;
const SETTINGS_MARK = 5;

/** The settings follow three lists: elements left out, elements chosen, and a composition. */
function readSettings(fields: Fields, start: number): Acquisition | undefined {
  const { uint8, uint16, uint32, float64 } = fields;
  let at = start + 8 + 2 * uint32(start + 4);
  const atomicNumbers: number[] = [];
  const chosen = uint32(at);
  at += 4;
  for (let element = 0; element < chosen; element++) {
    atomicNumbers.push(uint16(at + 4));
    const lines = uint32(at + 100);
    at += 104;
    for (let line = 0; line < lines; line++) {
      at += 15 + uint8(at + 14);
      at += 5 + uint8(at);
    }
  }
  const quantified = uint32(at);
  at += 4 + (quantified > 0 ? 28 + 126 * quantified : 0);
  if (uint32(at) !== SETTINGS_MARK) return undefined;
  return {
    beamEnergy: float64(at + 52),
    probeCurrent: float64(at + 60),
    resolution: float64(at + 106),
    takeOffAngle: float64(at + 138),
    elements: symbolsOf(atomicNumbers),
  };
}

export function readJeol(bytes: Uint8Array): FileContents {
  const source = sourceOf(bytes);
  const fields = new Fields(source);
  const { uint32, float64, text } = fields;
  const size = uint32(COUNTS_AT - 4);
  checkWithin(source, COUNTS_AT + 4 * size);
  const axis = energyAxis(size, float64(370), float64(362));
  const data = new Int32Array(size);
  readInto(data, { source, position: COUNTS_AT, type: 'int32', littleEndian: true });
  const settings = readSettings(fields, COUNTS_AT + 4 * size);
  const spectrum: Dataset = {
    name: 'EDS',
    data,
    axes: [axis],
    signal: 'spectrum',
    unit: 'counts',
    ...recordedAs('EDS', { ...settings, liveTime: float64(258) }),
    metadata: {
      Date: dateText(Date.UTC(1899, 11, 30) + float64(10) * DAY_MILLISECONDS),
      Name: text(18, 80),
      'Real time (s)': String(float64(266)),
    },
  };
  const diagnostics = settings
    ? []
    : [warning('settings-missing', "The microscope's settings in this file cannot be read.")];
  return { format: 'JEOL EDS', channels: [spectrum], defaultChannel: 0, diagnostics };
}
