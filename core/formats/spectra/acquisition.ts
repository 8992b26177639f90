import { HIGHEST_SEM_ENERGY, type Acquisition, type Dataset } from '../../data/dataset.ts';

function kindOf(signal: string, beamEnergy = NaN): Acquisition['kind'] {
  const name = signal.trim().toUpperCase().replace(' ', '_');
  if (name === 'EELS' || name === 'ELS') return 'EELS';
  if (name === 'EDS_SEM' || name === 'EDS_TEM') return name;
  if (!['EDS', 'EDX', 'X-RAY'].includes(name)) return undefined;
  return beamEnergy <= HIGHEST_SEM_ENERGY ? 'EDS_SEM' : 'EDS_TEM';
}

/**
 * The fields of a dataset that say how it was recorded. `signal` is the file's word for the
 * technique. Instruments write 0 for a setting they do not know, so that is left out.
 */
export function recordedAs(
  signal: string,
  settings: Acquisition,
): Pick<Dataset, 'binned' | 'acquisition'> {
  const known: Acquisition = Object.fromEntries(
    Object.entries(settings).filter(([, value]) =>
      Array.isArray(value) ? value.length > 0 : value > 0 && Number.isFinite(value),
    ),
  );
  const kind = kindOf(signal, known.beamEnergy);
  if (kind) return { binned: true, acquisition: { kind, ...known } };
  return Object.keys(known).length > 0 ? { acquisition: known } : {};
}

/**
 * The angle of the detector above a tilted sample, all in degrees, in HyperSpy's convention: a
 * positive `tilt` turns the sample towards azimuth 0, and a positive `betaTilt` towards 90.
 * A tilt that is not given is taken as none.
 */
export function takeOffFrom(
  elevation: number,
  azimuth: number,
  tilt = NaN,
  betaTilt = NaN,
): number {
  if (!tilt && !betaTilt) return elevation;
  const { sin, cos, asin, PI } = Math;
  const [e, a, alpha, beta] = [elevation, azimuth, tilt || 0, betaTilt || 0].map(
    (x) => (x * PI) / 180,
  );
  const sideways = sin(alpha) * cos(beta) * cos(a) + sin(beta) * sin(a);
  return (asin(sideways * cos(e) + cos(alpha) * cos(beta) * sin(e)) * 180) / PI;
}
