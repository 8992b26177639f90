import type { Counted, Kind } from '../types.ts';
import { DEFAULT_DETECTOR } from '../xray/detector.ts';
import { fitEdsSpectrum } from './fit-spectrum.ts';
import { identifyElements } from './identify.ts';
import { measure } from './measure.ts';
import { statedResponse, usableChannels } from './range.ts';
import { energyAt } from './response.ts';
import { specimenOf, UNKNOWN_MATRIX } from './specimen.ts';

/** In eV: boron's, the softest that is looked for. */
const SOFTEST_LINE = 183;

/** In standard deviations of a blank. */
const FOUND = 3;

/** The elements that a spectrum shows, by atomic number. */
export function proposeEdsElements(spectrum: Counted, kind: Kind): string[] {
  const { counts } = spectrum;
  const channels = usableChannels(spectrum, SOFTEST_LINE);
  const response = statedResponse(spectrum);
  const specimen = specimenOf(spectrum, kind);
  const range: [number, number] = [
    energyAt(response, channels[0]),
    energyAt(response, channels[1]),
  ];
  const rough = identifyElements(counts, channels, {
    beamEnergy: specimen.geometry.beamEnergy,
    range,
    response,
    detector: DEFAULT_DETECTOR,
    emission: specimen.emission(UNKNOWN_MATRIX),
  });
  if (!rough.length) return [];
  // The first guess gives the energy scale, the widths and the absorption for a better one.
  const { viewing } = fitEdsSpectrum(spectrum, rough, kind, { rounds: 2 });
  const elements = identifyElements(counts, channels, { ...viewing, range });
  const fit = fitEdsSpectrum(spectrum, elements, kind);
  const measurable = elements.filter((element) => fit.families[element].length);
  return measure(fit, counts, measurable)
    .filter(({ counts: found, blankStd }) => found > FOUND * blankStd)
    .map(({ family }) => family.element);
}
