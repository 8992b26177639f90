import type { Acquisition, Dataset, FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { recordedAs } from '../spectra/acquisition.ts';
import { energyAxis, symbolsOf } from '../spectra/x-ray.ts';
import { decodeText, headerNumber } from '../text.ts';
import { childOf, descendantsOf, parseXml, type XmlElement } from '../xml.ts';

const MN_KA_KEV = 5.8988;
const WIDTH_PER_SIGMA = 2 * Math.sqrt(2 * Math.LN2);
/** In characters. Longer texts are tables, not settings. */
const LONGEST_SETTING = 100;

export function parseBruker(bytes: Uint8Array): XmlElement {
  const text = decodeText(bytes);
  const root = parseXml(text, ['Data', 'Channels']).children.at(0);
  if (!root || !text.includes(`</${root.tag}>`)) {
    throw new InputError('the file is cut short: its XML does not end');
  }
  return root;
}

export const instancesOf = (parent: XmlElement, type: string): XmlElement[] =>
  descendantsOf(parent).filter(({ attributes }) => attributes.Type === type);

export const numberIn = (parent: XmlElement | undefined, tag: string): number =>
  headerNumber(childOf(parent, tag)?.text);

/** The short values of each group, under keys like `Detector.Type`. */
export function settingsOf(groups: Record<string, XmlElement | undefined>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(groups).flatMap(([group, element]) =>
      (element?.children ?? [])
        .filter(({ text }) => text && text.length <= LONGEST_SETTING)
        .map(({ tag, text }) => [`${group}.${tag}`, text]),
    ),
  );
}

export function elementsIn(parent: XmlElement, type: string): string[] {
  return symbolsOf(instancesOf(parent, type).map((one) => numberIn(one, 'Element')));
}

function readCounts(spectrum: XmlElement, stated: number): Float64Array {
  const words = (childOf(spectrum, 'Channels')?.text ?? '').split(',');
  if (words.at(-1)?.trim() === '') words.pop();
  const counts = Float64Array.from(words, (word) => headerNumber(word));
  if (counts.some(Number.isNaN)) {
    throw new InputError('the file is damaged: a count of its spectrum is not a number');
  }
  if (counts.length !== stated) {
    throw new InputError(`the file is damaged: it has ${counts.length} of its ${stated} channels`);
  }
  return counts;
}

/** `more` holds the settings that a map knows better than its summed spectrum. */
export function readSpectrum(spectrum: XmlElement, more: Acquisition = {}): Dataset {
  const first = (type: string): XmlElement | undefined => instancesOf(spectrum, type).at(0);
  const groups = {
    Spectrum: first('TRTSpectrumHeader'),
    Hardware: first('TRTSpectrumHardwareHeader'),
    Detector: first('TRTDetectorHeader'),
    Analysis: first('TRTESMAHeader'),
    XRF: first('TRTXrfHeader'),
  };
  const stated = (tag: string): number => numberIn(groups.Spectrum, tag);
  const data = readCounts(spectrum, stated('ChannelCount'));
  // A peak at E keV has the variance SigmaAbs + SigmaLin E, in keV².
  const variance = stated('SigmaAbs') + stated('SigmaLin') * MN_KA_KEV;
  const settings = {
    beamEnergy: numberIn(groups.Analysis, 'PrimaryEnergy'),
    takeOffAngle: numberIn(groups.Analysis, 'ElevationAngle'),
    liveTime: numberIn(groups.Hardware, 'LifeTime') / 1000,
    resolution: 1000 * WIDTH_PER_SIGMA * Math.sqrt(variance),
    elements: elementsIn(spectrum, 'TRTPSEElement'),
    ...more,
  };
  return {
    name: groups.XRF ? 'XRF' : 'EDS',
    data,
    axes: [energyAxis(data.length, stated('CalibAbs'), stated('CalibLin'))],
    signal: 'spectrum',
    unit: 'counts',
    binned: true,
    // An X-ray tube excites fluorescence, so the models for an electron beam do not apply.
    ...(groups.XRF
      ? recordedAs('XRF', { ...settings, beamEnergy: NaN })
      : recordedAs('EDS', settings)),
    metadata: settingsOf(groups),
  };
}

export function readSpx(bytes: Uint8Array): FileContents {
  const spectrum = instancesOf(parseBruker(bytes), 'TRTSpectrum').at(0);
  if (!spectrum) throw new InputError('this Bruker file holds no spectrum');
  const channels = [readSpectrum(spectrum)];
  return { format: 'Bruker SPX', channels, defaultChannel: 0, diagnostics: [] };
}
