import { InputError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { warnOnConsole } from '../../data/unknown-options.ts';
import { range } from '../../numerics/vectors.ts';
import { checkInput } from '../check-input.ts';
import { jackknife, solveLadder } from '../jackknife.ts';
import { unknownIn } from '../option-names.ts';
import { evaluate } from '../solver/pass.ts';
import type { Control, LevelInput, SurveyRow } from '../types.ts';
import { linearFit } from './linear-fit.ts';
import { measure } from './measure.ts';
import { staircaseOf } from './staircase-of.ts';
import { usableLabels } from './usable.ts';

/**
 * The unit step by least squares, for degrees and edge widths around those that hands-free
 * levelling chooses. Each `std` is the sampling error alone. Cancelling keeps the rows done.
 */
export function surveyStep(
  input: LevelInput,
  control: Pick<Control, 'isCancelled'> = {},
): SurveyRow[] {
  checkInput({ ...input, settings: { ...input.settings, approach: 'hands-free' } });
  warnOnConsole(unknownIn(input));
  const measured = measure(input, { isCancelled: control.isCancelled });
  const { labelled, surroundings, structure } = measured;
  const { lowest, rungs } = staircaseOf(measured);
  if (!rungs) throw new InputError('there is no unit step to survey: the terraces share none');
  const { deviation } = labelled.frame;
  const degrees = range(Math.min(LIMITS.degree, Math.max(6, structure.degree + 2)) + 1).slice(
    Math.min(1, structure.degree),
  );
  const widths = new Set(
    [0.3, 0.6, 1, 1.5, 2.5].map((share) =>
      Math.min(LIMITS.edgeWidth, Math.ceil(share * Math.max(1, surroundings.edgeWidth))),
    ),
  );

  const rows: SurveyRow[] = [];
  for (const edgeWidth of widths) {
    const labels = usableLabels(surroundings, edgeWidth);
    for (const degree of degrees) {
      if (control.isCancelled?.()) return rows;
      const { problem, state, system, blank, sigma, pixels } = linearFit(
        { ...labelled, labels },
        { ...structure, degree },
      );
      const { step: std } = jackknife(problem, evaluate(problem, state), lowest, rungs);
      const unitStep = {
        value: solveLadder(system, blank, rungs) * deviation,
        std: std * deviation,
      };
      rows.push({ degree, edgeWidth, unitStep, residual: sigma * deviation, pixels });
    }
  }
  return rows;
}
