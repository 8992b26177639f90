import type { Dataset, FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { recordedAs } from '../spectra/acquisition.ts';
import { dateText, Fields } from '../spectra/fields.ts';
import { readInto } from '../spectra/samples.ts';
import { checkWithin, sourceOf } from '../spectra/source.ts';
import { energyAxis, symbolsOf } from '../spectra/x-ray.ts';

const MOST_CHANNELS = 4096;
const MOST_ELEMENTS = 48;

export function readEdax(bytes: Uint8Array): FileContents {
  const source = sourceOf(bytes);
  const { uint8, uint16, uint32, float32, text } = new Fields(source);
  const [position, size] = [uint32(28), uint16(32)];
  if (size > MOST_CHANNELS) {
    throw new InputError(`the file is damaged: it claims ${size} of ${MOST_CHANNELS} channels`);
  }
  checkWithin(source, position + 4 * size);
  const axis = energyAxis(size, float32(448), uint32(384) / 1000);
  const data = new Uint32Array(size);
  readInto(data, { source, position, type: 'uint32', littleEndian: true });
  const labelled = Math.min(uint16(638), MOST_ELEMENTS);
  const spectrum: Dataset = {
    name: 'EDS',
    data,
    axes: [axis],
    signal: 'spectrum',
    unit: 'counts',
    ...recordedAs('EDS', {
      beamEnergy: float32(532),
      liveTime: float32(456),
      takeOffAngle: float32(464),
      resolution: float32(472),
      elements: symbolsOf(Array.from({ length: labelled }, (_, i) => uint16(640 + 2 * i))),
    }),
    metadata: {
      Version: String(float32(0)),
      Date: dateText(
        Date.UTC(uint16(16), uint8(19) - 1, uint8(18), uint8(21), uint8(20), uint8(23)),
      ),
      Label: text(64, 40),
      'Tilt (deg)': String(float32(460)),
      'Azimuth (deg)': String(float32(508)),
      'Elevation (deg)': String(float32(512)),
    },
  };
  return { format: 'EDAX SPC', channels: [spectrum], defaultChannel: 0, diagnostics: [] };
}
