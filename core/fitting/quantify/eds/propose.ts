import { elementOf } from '../../elements.ts';
import type { Counted, Kind } from '../types.ts';
import { DEFAULT_DETECTOR } from '../xray/detector.ts';
import { familiesOf } from './families.ts';
import { fitEdsSpectrum } from './fit-spectrum.ts';
import { COMMON, identifyElements } from './identify.ts';
import { measure } from './measure.ts';
import { statedResponse, usableChannels } from './range.ts';
import { energyAt, sigmaAt } from './response.ts';
import { specimenOf, UNKNOWN_MATRIX } from './specimen.ts';

/** In eV: boron's, the softest that is looked for. */
const SOFTEST_LINE = 183;

/** In standard deviations of a blank: for a common element that the filter found, and for any other. */
const FOUND = { likely: 3, unlikely: 6 };

/** In eV: from here on peaks are shaped well enough for a line to be found under one. */
const SOFTEST_HIDDEN = 3000;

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
  const seen = identifyElements(counts, channels, { ...viewing, range });
  // The filter misses a minor line under a strong one, as Ti under Ba, so the full fit tries those too.
  const isNear = (a: number, b: number): boolean =>
    Math.abs(a - b) < 2 * sigmaAt(viewing.response, a);
  const covers = seen
    .flatMap((element) => familiesOf(element, viewing).flatMap(({ clusters }) => clusters))
    .filter(({ area }) => area > 0.05);
  const hidden = COMMON.filter((element) => {
    const line = familiesOf(element, viewing).at(0)?.line;
    return (
      line?.family === 'K' &&
      line.energy > SOFTEST_HIDDEN &&
      covers.some(({ energy }) => isNear(line.energy, energy))
    );
  });
  const elements = [...new Set([...seen, ...hidden])].sort(
    (a, b) => elementOf(a).z - elementOf(b).z,
  );
  const fit = fitEdsSpectrum(spectrum, elements, kind);
  const measurable = elements.filter((element) => fit.families[element].length);
  return measure(fit, counts, measurable)
    .filter(({ family: { element, line }, counts: found, blankStd }) => {
      const likely = seen.includes(element) && COMMON.includes(element);
      // Escape and sum peaks are not known well enough for what is left of one to be an element.
      const artefacts = fit.artefacts.filter(({ energy }) => isNear(line.energy, energy));
      return (
        found > FOUND[likely ? 'likely' : 'unlikely'] * blankStd &&
        artefacts.every((artefact) => found > artefact.counts)
      );
    })
    .map(({ family }) => family.element);
}
