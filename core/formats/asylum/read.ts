import type { FileContents } from '../../data/dataset.ts';
import { assembleScan, either, type Picture } from '../probe-scan.ts';
import { parseSections, sectionMetadata, type Section } from '../sections.ts';
import { siUnit } from '../units.ts';
import { readWave } from './wave.ts';

/** A wave has one unit for all its layers, so that of each signal follows from its name. */
const SIGNAL_UNITS: [RegExp, string][] = [
  [/^(Height|Topography|[XYZ]Sensor|Deflection|Amplitude)\d*$/i, 'm'],
  [/^Phase\d*$/i, 'deg'],
  [/^Current\d*$/i, 'A'],
  [/^Frequency\d*$/i, 'Hz'],
  [/^Capacitance$/i, 'F'],
  [/^(Potential|Bias)$/i, 'V'],
];

function signalUnit(signal: string, note: Section): string {
  const name = signal.replace(/^(Nap|DAC)/, '');
  return note.get(`${name}Unit`) || (SIGNAL_UNITS.find(([known]) => known.test(name))?.[1] ?? '');
}

/** Each layer is a channel, labelled like `HeightRetrace`; the wave's note has the settings. */
export function readAsylum(bytes: Uint8Array): FileContents {
  const wave = readWave(bytes);
  const [note] = parseSections(wave.note, /^([^:]+):(.*)$/);
  const comment = note.get('ImageNote');
  const metadata = { ...sectionMetadata([note]), ...(comment && { comment }) };
  const pixel = wave.steps.map(({ size, unit }) => {
    const length = siUnit(unit);
    return length.unit === 'm' ? Math.abs(size) * length.factor : NaN;
  });
  const pictures = wave.layers.map((stored, k): Picture => {
    const label = wave.labels[k];
    const [, signal = label, direction] = /^(.*?)(Retrace|Trace)(?:Mod\d*)?$/.exec(label) ?? [];
    const { factor, unit } = siUnit(signalUnit(signal, note) || (direction ? '' : wave.unit));
    return {
      name: label || (wave.layers.length > 1 ? `${wave.name} ${k}` : wave.name),
      stored,
      width: wave.width,
      mirrored: { x: wave.steps[0].size < 0, y: !(wave.steps[1].size < 0) },
      scale: factor,
      unit,
      pixel,
      isHeight: label ? /^(Height|Topography|ZSensor)/i.test(signal) : unit === 'm',
      backward: either(direction, 'retrace', 'trace'),
      upward: either(note.get('ScanDown'), '0', '1'),
      metadata,
    };
  });
  return assembleScan('Asylum IBW', pictures);
}
