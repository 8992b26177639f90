import { InputError } from '../../data/errors.ts';
import { named } from '../../data/settings.ts';
import {
  checkIsEels,
  eelsResults,
  microscopeOf,
  modelWarnings,
  type EelsAnalysis,
  type EelsResults,
} from '../../fitting/eels/analysis.ts';
import { summed } from '../../fitting/eels/maps.ts';
import { cascade } from '../../fitting/eels/smart-fit.ts';
import { misfitWarnings } from '../../fitting/eels/warnings.ts';
import { lowLossAt } from '../../fitting/maps/low-losses.ts';
import type { MapReport } from '../../fitting/maps/types.ts';
import { scaleModel } from '../../fitting/scale-model.ts';
import { signalAxes, signalMapOf, signalOf } from '../../fitting/signal.ts';
import type { FitReport } from '../../fitting/types.ts';
import type { Session } from '../../session/session.ts';
import { buildEels, smartFitEels, type BuildEelsRequest, type BuiltEels } from './eels.ts';
import {
  chooseSettings,
  fitFile,
  indexOfPixel,
  isWholeMap,
  type FitFileRequest,
} from '../fitting/fit-file.ts';
import { readMask } from '../fitting/fit-inputs.ts';
import type { Opened } from '../sessions/open-any.ts';

export type EelsChoices = Partial<Omit<EelsAnalysis, 'kind' | 'gosPath'>> &
  Pick<BuildEelsRequest, 'ranges' | 'lowLossPath' | 'gosPath'>;

export type EelsReport = (FitReport | MapReport) & EelsResults;

const ASKED = {
  beamEnergy: `the beam energy (${named('beamEnergy')}, in kV)`,
  convergence: `the convergence semi-angle (${named('convergence')}, in mrad)`,
  collection: `the collection semi-angle (${named('collection')}, in mrad)`,
};

/** A session's own model is kept unless something that it is built from is given anew. */
async function chooseModel(
  { dataset, fitting }: Session,
  choices: EelsChoices,
): Promise<BuiltEels> {
  checkIsEels(dataset);
  const saved =
    fitting?.analysis?.kind === 'eels' ? { ...fitting, analysis: fitting.analysis } : undefined;
  if (saved && Object.values(choices).every((choice) => choice === undefined))
    return { ...saved, warnings: modelWarnings(saved.model, signalAxes(dataset)) };

  const { ranges = saved?.model.ranges, lowLossPath, gosPath, ...settings } = choices;
  const analysis: EelsAnalysis = {
    kind: 'eels',
    elements: dataset.acquisition?.elements ?? [],
    ...saved?.analysis,
    ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
  };
  const known = { ...microscopeOf(dataset, analysis) } as Partial<Record<string, number>>;
  const missing = [
    ...(analysis.elements.length === 0 ? [`the elements (${named('elements')})`] : []),
    ...Object.entries(ASKED).flatMap(([name, asked]) => (known[name] === undefined ? [asked] : [])),
  ];
  if (missing.length > 0) throw new InputError(`the file does not give ${missing.join(', nor ')}`);
  const kept = { previous: saved?.model, lowLosses: saved?.lowLosses };
  return buildEels({ dataset, analysis, ranges, lowLossPath, gosPath, ...kept });
}

/** The smart fit of a spectrum. A map starts from that of its sum, whose edges are the ones reported. */
export async function fitEelsFile(
  given: FitFileRequest & { maskPath?: string },
  opened: Opened,
  choices: EelsChoices,
  fitMap: (request: FitFileRequest) => Promise<MapReport>,
): Promise<EelsReport> {
  const { dataset, source, fitting: saved } = opened.session;
  const startedAt = performance.now();
  const { model, analysis, lowLosses, warnings } = await chooseModel(opened.session, choices);
  const built = { model, analysis, lowLosses };
  const finish = (
    report: FitReport | MapReport,
    results: EelsResults,
    more: string[],
  ): EelsReport => ({
    ...report,
    edges: results.edges,
    seconds: (performance.now() - startedAt) / 1000,
    warnings: [...warnings, ...more, ...results.warnings, ...report.warnings],
  });

  if (!isWholeMap(given, opened.session)) {
    const pixel = given.pixel ? indexOfPixel(dataset, given.pixel) : source.frame;
    const signal = { ...signalOf(dataset, pixel), lowLoss: lowLossAt(lowLosses, pixel) };
    const fitted = await fitFile(
      { ...given, built: { ...built, model: cascade(model, signal) } },
      opened,
    );
    return finish(
      fitted.report,
      eelsResults(fitted.model, fitted.report),
      misfitWarnings(fitted.model, signal),
    );
  }
  const map = signalMapOf(dataset);
  const mask = given.maskPath === undefined ? saved?.mask : await readMask(given.maskPath, map);
  const { options, variances } = await chooseSettings({ ...given, built }, dataset, saved);
  const variance = options.loss === 'poisson' ? undefined : (options.variance ?? variances);
  const { signal, pixels } = summed({ ...map, variance, lowLosses }, mask);
  const sum = smartFitEels({
    signal,
    model: scaleModel(model, signal, pixels),
    options: { ...options, variance: undefined },
  });
  const report = await fitMap({
    ...given,
    built: { ...built, model: scaleModel(sum.model, signal, 1 / pixels) },
  });
  const ofSum = sum.report.warnings.map((warning) => `Of the sum of the pixels: ${warning}`);
  return finish(report, eelsResults(sum.model, sum.report), ofSum);
}
