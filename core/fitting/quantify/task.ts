import { HIGHEST_SEM_ENERGY, type Acquisition, type Dataset } from '../../data/dataset.ts';
import { info, warning, type BaseDiagnostic } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { named } from '../../data/settings.ts';
import { unknownOptions } from '../../data/unknown-options.ts';
import { elementOf } from '../elements.ts';
import { countedOf } from './counted.ts';
import { parseComposition } from './formula.ts';
import { KINDS, type Counted, type Kind, type QuantifyOptions, type Task } from './types.ts';

const EDS: Kind[] = ['sem', 'tem'];
/** Each option, with the kinds of spectrum that it acts on. */
const APPLIES: Record<keyof QuantifyOptions, readonly Kind[]> = {
  kind: KINDS,
  elements: KINDS,
  ignore: KINDS,
  beamEnergy: KINDS,
  resolution: EDS,
  takeOffAngle: EDS,
  oxygenByStoichiometry: EDS,
  standards: ['sem'],
  liveTime: ['sem'],
  probeCurrent: ['sem'],
  kFactors: ['tem'],
  massThickness: ['tem'],
  convergence: ['eels'],
  collection: ['eels'],
  lowLoss: ['eels'],
};
const KIND_NAMES: Record<Kind, string> = {
  sem: 'EDS in an SEM',
  tem: 'EDS in a TEM',
  eels: 'EELS',
};
const STATED_KINDS: Record<NonNullable<Acquisition['kind']>, Kind> = {
  EDS_SEM: 'sem',
  EDS_TEM: 'tem',
  EELS: 'eels',
};

/** In degrees. Most detectors are mounted between 30 and 40. */
const USUAL_TAKE_OFF = 35;
/** The greatest value that can be meant. A beam energy above it was given in eV. */
const GREATEST = {
  beamEnergy: 3000,
  resolution: 1000,
  takeOffAngle: 90,
  liveTime: Infinity,
  probeCurrent: Infinity,
  massThickness: Infinity,
  collection: 1000,
  convergence: 1000,
};

function kindOf({ acquisition }: Dataset, options: QuantifyOptions, { beamEnergy }: Counted): Kind {
  if (options.kind) {
    if (KINDS.includes(options.kind)) return options.kind;
    throw new InputError(`${named('kind')} must be one of ${KINDS.join(', ')}`);
  }
  const stated = acquisition?.kind && STATED_KINDS[acquisition.kind];
  if (stated === 'eels' || (!stated && (options.lowLoss || options.collection))) return 'eels';
  // Files that know no beam energy are called TEM by default, so a beam energy that is given decides.
  if (stated && options.beamEnergy === undefined) return stated;
  if (stated && beamEnergy) return beamEnergy <= HIGHEST_SEM_ENERGY ? 'sem' : 'tem';
  if (options.standards?.length) return 'sem';
  throw new InputError(
    `the file does not say what kind of spectrum it holds: give ${named('kind')}`,
  );
}

function checkOptions(options: QuantifyOptions, kind: Kind): void {
  for (const [name, kinds] of Object.entries(APPLIES) as [keyof QuantifyOptions, Kind[]][]) {
    const value = options[name];
    const isGiven =
      typeof value === 'object'
        ? Object.keys(value).length > 0
        : value !== undefined && value !== false;
    if (isGiven && !kinds.includes(kind))
      throw new InputError(`${named(name)} does not apply to ${KIND_NAMES[kind]}`);
  }
  for (const [name, greatest] of Object.entries(GREATEST) as [keyof typeof GREATEST, number][]) {
    const value = options[name];
    if (value === undefined || (name === 'convergence' && value === 0)) continue;
    if (!(value > 0 && value <= greatest && Number.isFinite(value)))
      throw new InputError(
        `${named(name)} must be above 0${greatest < Infinity ? ` and at most ${greatest}` : ''}, not ${value}`,
      );
  }
}

const symbolsOf = (names: string[] = []): string[] => [
  ...new Set(names.map((name) => elementOf(name).symbol)),
];

/** The options and the file as one checked task. It has no `elements` if they are still to be proposed. */
export function taskOf(
  dataset: Dataset,
  options: QuantifyOptions,
): { task: Task; diagnostics: BaseDiagnostic[] } {
  const diagnostics: BaseDiagnostic[] = unknownOptions(options, { known: Object.keys(APPLIES) });
  const spectrum = countedOf(dataset, options);
  const kind = kindOf(dataset, options, spectrum);
  checkOptions(options, kind);
  const { oxygenByStoichiometry, kFactors, massThickness, beamEnergy, takeOffAngle } = options;
  for (const name of kind === 'eels'
    ? (['beamEnergy', 'collection'] as const)
    : (['beamEnergy'] as const)) {
    if (!spectrum[name]) throw new InputError(`the file lacks a setting: give ${named(name)}`);
  }
  if (kind === 'eels' && spectrum.convergence === undefined) {
    spectrum.convergence = 0;
    diagnostics.push(
      info(
        'assumed-setting',
        `The beam is taken to be parallel. If it was not, give ${named('convergence')}.`,
      ),
    );
  }
  if (kind !== 'eels' && spectrum.takeOffAngle === undefined) {
    spectrum.takeOffAngle = USUAL_TAKE_OFF;
    const message = `The file gives no take-off angle, so absorption is corrected for ${USUAL_TAKE_OFF}°. Give ${named('takeOffAngle')}.`;
    if (kind === 'sem' || massThickness) diagnostics.push(warning('assumed-setting', message));
  }
  const standards = (options.standards ?? []).map(({ composition: name, spectrum: measured }) => {
    const own = countedOf(measured);
    const shared = {
      beamEnergy: own.beamEnergy ?? beamEnergy,
      takeOffAngle: takeOffAngle ?? own.takeOffAngle ?? spectrum.takeOffAngle,
    };
    return { name, weightFractions: parseComposition(name), spectrum: { ...own, ...shared } };
  });
  const [chosen, ignore] = [symbolsOf(options.elements), symbolsOf(options.ignore)];
  const lowLoss = options.lowLoss && countedOf(options.lowLoss);
  const task = {
    kind,
    spectrum,
    elements: chosen,
    ignore,
    standards,
    lowLoss,
    oxygenByStoichiometry,
    kFactors,
    massThickness,
  };
  return { task, diagnostics };
}
