import type { LevelResult, Measured as Quantity } from '../types.ts';
import { scaleArtefacts } from './artefacts/artefacts.ts';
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
  const scaled = <Q extends Quantity>(own: Q): Q => ({
    ...own,
    value: own.value * deviation,
    std: own.std * deviation,
  });
  const artefacts = scaleArtefacts(measured.artefacts, deviation);
  const { hum, scars, waviness, lineSlopes } = artefacts;
  const dislocations = segmented.dislocations.map((own) => ({
    ...own,
    rise: own.rise * deviation,
  }));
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
      ...(local && report.unitStep && { localStep: scaled(local) }),
      otherLevels: segmented.otherLevels.map(scaled),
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
