import { InputError } from '../../../data/errors.ts';
import { named } from '../../../data/settings.ts';
import type { Counted, Task } from '../types.ts';
import type { Geometry } from './families.ts';

export interface Conditions {
  geometry: Geometry;
  /** Live time × probe current, in nC. */
  dose: number;
}

/** Beam energies within this share of each other are one setting, written with other rounding. */
const SAME_BEAM = 0.005;

const NEEDED = {
  beamEnergy: 'beam energy',
  takeOffAngle: 'take-off angle',
  liveTime: 'live time',
  probeCurrent: 'probe current',
} as const;

/** How the sample and each standard were recorded. Refuses spectra that cannot be compared. */
export function conditionsOf(task: Task): { sample: Conditions; standards: Conditions[] } {
  const sample = read(task.spectrum);
  const standards = task.standards.map(({ name, spectrum }) => {
    const standard = read(spectrum, name);
    const [own, wanted] = [standard.geometry.beamEnergy, sample.geometry.beamEnergy];
    if (Math.abs(own / wanted - 1) <= SAME_BEAM) return standard;
    throw new InputError(
      `the standard ${name} was recorded at ${own} keV and the sample at ${wanted} keV: use standards recorded at the sample's beam energy`,
    );
  });
  return { sample, standards };
}

function read(spectrum: Counted, standard?: string): Conditions {
  const needed = (setting: keyof typeof NEEDED): number => {
    const value = spectrum[setting];
    if (value !== undefined && value > 0 && Number.isFinite(value)) return value;
    const lack = `has no ${NEEDED[setting]}, which a comparison with standards needs`;
    if (standard === undefined) throw new InputError(`the sample ${lack}: give ${named(setting)}`);
    throw new InputError(
      setting === 'liveTime' || setting === 'probeCurrent'
        ? `the standard ${standard} ${lack}: put it in the standard's file, as ${named(setting)} is only the sample's`
        : `the standard ${standard} ${lack}: give ${named(setting)}`,
    );
  };
  return {
    geometry: { beamEnergy: needed('beamEnergy'), takeOffAngle: needed('takeOffAngle') },
    dose: needed('liveTime') * needed('probeCurrent'),
  };
}
