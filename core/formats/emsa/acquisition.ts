import type { Dataset } from '../../data/dataset.ts';
import { recordedAs } from '../spectra/acquisition.ts';
import { emsaNumber, type Header } from './parse.ts';

const DEGREE = Math.PI / 180;

/** Each unit in the one that the standard prescribes, which needs no mention. */
type Units = Record<string, number>;
const SECONDS: Units = { s: 1, sec: 1, ms: 1e-3, us: 1e-6, μs: 1e-6, min: 60 };
const NANOAMPERES: Units = { na: 1, pa: 1e-3, ua: 1e3, μa: 1e3, a: 1e9 };
const DEGREES: Units = { dg: 1, deg: 1, degrees: 1, '°': 1, rad: 1 / DEGREE, mr: 1e-3 / DEGREE };

/** The unit follows the keyword or the number. NaN if it is not known. */
function quantity({ keywords, units }: Header, key: string, known: Units): number {
  const text = (keywords[key] ?? '').normalize('NFKC');
  const at = text.search(/(?<=[\d.\s])[\p{L}°]+$/u);
  const unit = (at < 0 ? (units[key] ?? '') : text.slice(at)).normalize('NFKC').toLowerCase();
  return emsaNumber(at < 0 ? text : text.slice(0, at)) * (unit ? known[unit] : 1);
}

/** The angle between the tilted surface and the detector's direction, with HyperSpy's signs. */
function takeOffAngle(header: Header): number {
  const angle = (key: string): number => quantity(header, key, DEGREES);
  const [x, y] = ['XTILTSTGE', 'YTILTSTGE'].map((key) =>
    header.keywords[key] ? angle(key) * DEGREE : 0,
  );
  if (x === 0 && y === 0) return angle('ELEVANGLE');
  const [elevation, azimuth] = ['ELEVANGLE', 'AZIMANGLE'].map((key) => angle(key) * DEGREE);
  const { sin, cos } = Math;
  const towards = sin(x) * cos(y) * cos(azimuth) + sin(y) * sin(azimuth);
  return Math.asin(towards * cos(elevation) + cos(x) * cos(y) * sin(elevation)) / DEGREE;
}

export function recording(header: Header): Pick<Dataset, 'binned' | 'acquisition'> {
  const { keywords } = header;
  // Makers add the resolution, in eV or keV, and their peak labels under keywords of their own.
  const width = emsaNumber(keywords.MNFWHM ?? keywords.FWHMMNKA);
  return recordedAs(keywords.SIGNALTYPE ?? '', {
    beamEnergy: emsaNumber(keywords.BEAMKV),
    convergenceAngle: emsaNumber(keywords.CONVANGLE),
    collectionAngle: emsaNumber(keywords.COLLANGLE),
    resolution: width < 1 ? width * 1000 : width,
    liveTime: quantity(header, 'LIVETIME', SECONDS),
    probeCurrent: quantity(header, 'PROBECUR', NANOAMPERES),
    takeOffAngle: takeOffAngle(header),
    elements: [...new Set(keywords.OXINSTLABEL?.match(/\b[A-Z][a-z]?\b/g))],
  });
}
