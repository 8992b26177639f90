import { rescaled } from '../../data/quantity.ts';
import { DISLOCATION_QUANTITIES, OTHER_LEVEL_QUANTITIES } from '../quantities.ts';
import { scaleArtefacts, scaleMeasured } from '../rescale.ts';
import type { LevelResult, Measured as Quantity } from '../types.ts';
import type { Measured } from './measure.ts';

/** Adds what only hands-free levelling finds to a result, in the image's own unit. */
export function withSurface(
  result: LevelResult,
  measured: Measured,
  local?: Quantity,
): LevelResult {
  const { parameters, report } = result;
  const { segmented, surroundings, labelled } = measured;
  const { deviation } = labelled.frame;
  const artefacts = scaleArtefacts(measured.artefacts, deviation);
  const { hum, scars, waviness, lineSlopes } = artefacts;
  const dislocations = segmented.dislocations.map((own) =>
    rescaled(DISLOCATION_QUANTITIES, own, deviation),
  );
  return {
    ...result,
    parameters: {
      ...parameters,
      background: { ...parameters.background, ...artefacts },
      ...(dislocations.length > 0 && { dislocations }),
    },
    report: {
      ...report,
      edgeWidth: surroundings.edgeWidth,
      ...(local && report.unitStep && { localStep: scaleMeasured(local, deviation) }),
      otherLevels: segmented.otherLevels.map((level) =>
        rescaled(OTHER_LEVEL_QUANTITIES, level, deviation),
      ),
      dislocations,
      background: {
        ...report.background,
        ...(lineSlopes && { rows: 'tilt' }),
        ...(hum && { hum: true }),
        ...(waviness && { waviness: true }),
        ...(scars && { scars: scars.length }),
      },
    },
  };
}
