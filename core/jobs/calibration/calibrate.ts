import { scaleValues } from '../../data/array-types.ts';
import { InputError } from '../../data/errors.ts';
import type { FitWork, Session } from '../../session/session.ts';
import { scaled, scaleResult, scaleSettings } from '../../terraces/rescale.ts';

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
