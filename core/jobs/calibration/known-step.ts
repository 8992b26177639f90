import { warning, type BaseDiagnostic } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { parseLength } from '../../data/units.ts';
import { KNOWN_STEPS, zCalibration } from '../../data/z-calibration.ts';
import type { Measured } from '../../terraces/types.ts';

export interface TrueStep {
  surface?: string;
  /** In metres. */
  knownStep: number;
}

export interface CalibrationReport extends TrueStep {
  /** The unit step before calibration. */
  measured: Measured & { unit: string };
  factor: number;
  std: number;
  applied: boolean;
}

/** A bare number above this is not in metres, whatever was meant. */
const TALLEST_BARE_STEP = 1e-4;

const simplify = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s()_-]/g, '');

/** Reads a surface, with or without its brackets, or a length. */
export function parseKnownStep(text: string): TrueStep {
  if (/^\s*[\d.+-]/.test(text)) {
    const knownStep = parseLength(text, 'm');
    if (knownStep <= 0) throw new InputError('the known step must be above 0');
    if (knownStep > TALLEST_BARE_STEP && !Number.isNaN(Number(text))) {
      throw new InputError(`give the known step "${text}" a unit, as in 313.56pm`);
    }
    return { knownStep };
  }
  const matches = KNOWN_STEPS.filter(({ surface }) =>
    [surface, surface.split('(')[0]].some((name) => simplify(name) === simplify(text)),
  );
  if (matches.length === 1) return { surface: matches[0].surface, knownStep: matches[0].step };
  const names = KNOWN_STEPS.map(({ surface }) => surface).join(', ');
  throw new InputError(
    `the known step "${text}" must be a length such as 313.56pm, or one of ${names}`,
  );
}

export function reportCalibration(
  measured: CalibrationReport['measured'] | null,
  trueStep: TrueStep,
  applied: boolean,
): { calibration: CalibrationReport | null; diagnostics: BaseDiagnostic[] } {
  if (!measured) {
    if (applied) throw new InputError('the calibration cannot be applied: no unit step was found');
    return {
      calibration: null,
      diagnostics: [warning('no-factor', 'There is no unit step, and so no calibration factor.')],
    };
  }
  const { factor, std, warnings } = zCalibration(measured, trueStep.knownStep, measured.unit);
  return {
    calibration: { ...trueStep, measured, factor, std, applied },
    diagnostics: warnings.map((message) => warning('implausible-factor', message)),
  };
}
