import { rescaled } from '../data/quantity.ts';
import {
  DISLOCATION_QUANTITIES,
  MEASURED_QUANTITIES,
  OTHER_LEVEL_QUANTITIES,
  RISE_QUANTITIES,
  TERRACE_QUANTITIES,
} from './quantities.ts';
import type {
  Artefacts,
  Background,
  Decay,
  Diagnostic,
  LevelReport,
  LevelResult,
  LevelSettings,
  Measured,
  SurveyRow,
  TerraceParameters,
} from './types.ts';

export function scaleMeasured(measured: Measured, factor: number): Measured {
  return rescaled(MEASURED_QUANTITIES, measured, factor);
}

export function scaleSurveyRow(row: SurveyRow, factor: number): SurveyRow {
  return { ...row, unitStep: scaleMeasured(row.unitStep, factor), residual: row.residual * factor };
}

/** A copy in which the named numbers and lists of numbers are scaled, where they are present. */
export function scaled<T extends object>(values: T, factor: number, ...keys: (keyof T)[]): T {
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

export function scaleSettings(settings: LevelSettings, factor: number): LevelSettings {
  const { decay, prior, initial } = settings;
  return {
    ...scaled(settings, factor, 'threshold', 'stepNear'),
    ...(decay && { decay: scaleDecay(decay, factor) }),
    ...(prior && { prior: scaled(prior, factor, 'unitStep') }),
    ...(initial && { initial: scaled(initial, factor, 'loc', 'scale', 'coefficients') }),
  };
}

/** Leaves out the lists that are empty. */
export function scaleArtefacts(
  { hum, scars, lineSlopes, waviness }: Artefacts,
  factor: number,
): Artefacts {
  return {
    ...(hum?.length && { hum: hum.map((wave) => scaled(wave, factor, 'cos', 'sin')) }),
    ...(scars?.length && { scars: scars.map((scar) => scaled(scar, factor, 'offset')) }),
    ...(lineSlopes && { lineSlopes: lineSlopes.map((slope) => slope * factor) }),
    ...(waviness && { waviness: scaled(waviness, factor, 'coefficients') }),
  };
}

function scaleBackground(background: Background, factor: number): Background {
  return {
    ...scaled(background, factor, 'coefficients', 'lineOffsets'),
    decay: scaleDecay(background.decay, factor),
    ...scaleArtefacts(background, factor),
  };
}

function scaleParameters(parameters: TerraceParameters, factor: number): TerraceParameters {
  const { terraces, background, prior, dislocations } = parameters;
  return {
    ...parameters,
    terraces: terraces.map((terrace) => scaled(terrace, factor, 'loc', 'scale')),
    background: scaleBackground(background, factor),
    ...(dislocations && {
      dislocations: dislocations.map((one) => rescaled(DISLOCATION_QUANTITIES, one, factor)),
    }),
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
    terraces: terraces.map((row) => rescaled(TERRACE_QUANTITIES, row, factor)),
    unitStep: unitStep && scaleMeasured(unitStep, factor),
    ...(localStep && { localStep: scaleMeasured(localStep, factor) }),
    diagnostics: report.diagnostics.map((diagnostic) => scaleDiagnostic(diagnostic, factor)),
    rises: report.rises.map((rise) => rescaled(RISE_QUANTITIES, rise, factor)),
    otherLevels: report.otherLevels.map((level) => rescaled(OTHER_LEVEL_QUANTITIES, level, factor)),
    dislocations: report.dislocations.map((one) => rescaled(DISLOCATION_QUANTITIES, one, factor)),
    background: { ...background, decay: scaleDecay(background.decay, factor) },
    // Each pixel's density falls by the factor. The objective is of standardised heights, and stays.
    logLikelihood: report.logLikelihood - report.pixels * Math.log(factor),
  };
}

export function scaleResult(result: LevelResult, factor: number): LevelResult {
  return {
    ...result,
    parameters: scaleParameters(result.parameters, factor),
    report: scaleReport(result.report, factor),
  };
}
