import { scaleValues } from '../../data/array-types.ts';
import { InputError } from '../../data/errors.ts';
import type { FitWork, Session } from '../../session/session.ts';
import type {
  Background,
  Decay,
  Diagnostic,
  LevelReport,
  LevelResult,
  LevelSettings,
  Measured,
  TerraceParameters,
} from '../../terraces/types.ts';

export function scaleMeasured({ value, std }: Measured, factor: number): Measured {
  return { value: value * factor, std: std * factor };
}

/** A new session with every height times `factor`, in metres. The fit is scaled, not repeated. */
export function calibrateSession(session: Session, factor: number): Session {
  if (!(factor > 0 && Number.isFinite(factor))) {
    throw new InputError(`the calibration factor must be above 0, not ${factor}`);
  }
  const { dataset, terraces: work, fitting, zFactor = 1 } = session;
  return {
    ...session,
    zFactor: zFactor * factor,
    dataset: { ...dataset, data: scaleValues(dataset.data, factor), unit: 'm' },
    ...(fitting && { fitting: outdatedFit(fitting, factor) }),
    ...(work && {
      terraces: {
        ...work,
        settings: scaleSettings(work.settings, factor),
        ...(work.result && { result: scaleResult(work.result, factor) }),
      },
    }),
  };
}

/** A formula cannot be rescaled, so the model keeps its values and loses its report and maps. */
function outdatedFit(
  { model, options, variances, stored, mapSettings, mask }: FitWork,
  factor: number,
): FitWork {
  return {
    model,
    options: scaled(options, factor ** 2, 'variance'),
    ...(variances && { variances: scaleValues(variances, factor ** 2) }),
    stored,
    ...(mapSettings && { mapSettings }),
    ...(mask && { mask }),
  };
}

/** A copy in which the named numbers and lists of numbers are scaled, where they are present. */
function scaled<T extends object>(values: T, factor: number, ...keys: (keyof T)[]): T {
  const copy = { ...values };
  for (const key of keys) {
    const value = values[key];
    if (typeof value === 'number') Object.assign(copy, { [key]: value * factor });
    if (Array.isArray(value)) Object.assign(copy, { [key]: value.map((x) => x * factor) });
  }
  return copy;
}

function scaleDecay<Term extends Partial<Decay>>(terms: Term[], factor: number): Term[] {
  return terms.map((term) => scaled(term, factor, 'coef'));
}

function scaleSettings(settings: LevelSettings, factor: number): LevelSettings {
  const { decay, prior, initial } = settings;
  return {
    ...scaled(settings, factor, 'threshold', 'stepNear'),
    ...(decay && { decay: scaleDecay(decay, factor) }),
    ...(prior && { prior: scaled(prior, factor, 'unitStep') }),
    ...(initial && { initial: scaled(initial, factor, 'loc', 'scale', 'coefficients') }),
  };
}

function scaleBackground(background: Background, factor: number): Background {
  const { decay, hum, waviness, scars } = background;
  return {
    ...scaled(background, factor, 'coefficients', 'lineOffsets', 'lineSlopes'),
    decay: scaleDecay(decay, factor),
    ...(hum && { hum: hum.map((wave) => scaled(wave, factor, 'cos', 'sin')) }),
    ...(waviness && { waviness: scaled(waviness, factor, 'coefficients') }),
    ...(scars && { scars: scars.map((scar) => scaled(scar, factor, 'offset')) }),
  };
}

function scaleParameters(parameters: TerraceParameters, factor: number): TerraceParameters {
  const { terraces, background, prior, dislocations } = parameters;
  return {
    ...parameters,
    terraces: terraces.map((terrace) => scaled(terrace, factor, 'loc', 'scale')),
    background: scaleBackground(background, factor),
    ...(dislocations && { dislocations: dislocations.map((one) => scaled(one, factor, 'rise')) }),
    ...(prior && { prior: scaled(prior, factor, 'unitStep') }),
  };
}

/** Its message and label hold no lengths, so they stay true. */
function scaleDiagnostic(diagnostic: Diagnostic, factor: number): Diagnostic {
  const { alternative } = diagnostic;
  if (!alternative) return diagnostic;
  const settings = scaleSettings(alternative.settings, factor);
  return { ...diagnostic, alternative: { ...alternative, settings } };
}

function scaleReport(report: LevelReport, factor: number): LevelReport {
  const { terraces, unitStep, localStep, background } = report;
  return {
    ...report,
    terraces: terraces.map((row) => scaled(row, factor, 'height', 'std', 'deviation', 'scale')),
    unitStep: unitStep && scaleMeasured(unitStep, factor),
    ...(localStep && { localStep: scaleMeasured(localStep, factor) }),
    diagnostics: report.diagnostics.map((diagnostic) => scaleDiagnostic(diagnostic, factor)),
    rises: report.rises.map((rise) => scaled(rise, factor, 'value', 'std')),
    otherLevels: report.otherLevels.map((level) => scaled(level, factor, 'value', 'std')),
    dislocations: report.dislocations.map((one) => scaled(one, factor, 'rise')),
    background: { ...background, decay: scaleDecay(background.decay, factor) },
    // Each pixel's density falls by the factor. The objective is of standardised heights, and stays.
    logLikelihood: report.logLikelihood - report.pixels * Math.log(factor),
  };
}

function scaleResult(result: LevelResult, factor: number): LevelResult {
  return {
    ...result,
    parameters: scaleParameters(result.parameters, factor),
    report: scaleReport(result.report, factor),
  };
}
