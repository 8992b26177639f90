import { addDiagnostics } from '../diagnostics.ts';
import { diagnoseResidual } from '../eels/diagnose.ts';
import { smartFit, type SmartFitOptions } from '../eels/smart-fit.ts';
import { fitModel } from '../fit.ts';
import { completeModel } from '../resolve.ts';
import { withCountingNoise } from '../solver/counting-noise.ts';
import type { FitControl, FitResult, ModelSpec, Signal } from '../types.ts';

export type AnalysisKind = 'eds' | 'eels';

/**
 * The fit of one EDS or EELS spectrum, for the library, the command line and the window. EELS is
 * fitted edge by edge first. The errors are those of counting noise, unless the options say otherwise.
 */
export function fitSpectrum(
  kind: AnalysisKind,
  model: ModelSpec,
  signal: Signal,
  options: SmartFitOptions = {},
  control?: FitControl,
): FitResult {
  const settings = withCountingNoise(options, signal.variance !== undefined);
  return kind === 'eels'
    ? smartFit(completeModel(model, signal), signal, settings, control)
    : fitModel(model, signal, settings, control);
}

/** Adds to the report of an EELS fit whether its residual is far above the noise. */
export function withResidualCheck(
  kind: AnalysisKind,
  fitted: FitResult,
  signal: Signal,
): FitResult {
  if (kind === 'eels')
    addDiagnostics(fitted.report, { after: diagnoseResidual(fitted.model, signal) });
  return fitted;
}
