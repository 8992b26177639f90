import { reworded, type Setting } from '../../core/data/settings.ts';

/** The window's field for each setting. Those left out belong to the command line alone. */
const LABELS: Partial<Record<Setting, string>> = {
  beamEnergy: 'Beam energy',
  collection: 'Collection',
  convergence: 'Convergence',
  elements: 'Elements',
  fetchOnlyFixed: 'Start from',
  frame: 'Frame',
  goodness: 'Goodness test',
  goodnessTol: 'Tolerance',
  kappa: 'Strength κ',
  path: 'Path',
  signal: 'Read as',
  unitStep: 'Expected step',
  variance: 'Variance',
};

/** The message with each setting named by its field, or else in plain words. */
export function withLabels(message: string): string {
  return reworded(message, (setting) =>
    LABELS[setting] ? `“${LABELS[setting]}”` : setting.replace(/[A-Z]/g, ' $&').toLowerCase(),
  );
}
