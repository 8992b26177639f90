import { info, warning, type BaseDiagnostic } from '../../../data/diagnostic.ts';
import { named } from '../../../data/settings.ts';
import type { XrayLine } from '../xray/lines.ts';
import { coatAbsorption } from './coating.ts';
import { extraCoat, modelError, weightPerKIn } from './correction.ts';
import type { Measurement } from './measure.ts';
import type { Reference } from './references.ts';

/** Careful work gives totals within 2 % of 1. Beyond this, something is wrong. */
const TOTAL_TOLERANCE = 0.05;
/** A misfit must be this many σ of the noise, as there are thousands of channels to find one in. */
const BEYOND_NOISE = 5;
/** And this share of the counts there: absorption edges and pile-up leave less. */
const VISIBLE_MISFIT = 0.1;
/** Below this many eV the continuum bends too sharply for the filter, and bonding reshapes peaks. */
const LOWEST_JUDGED = 900;
/** A misfit under an element's own lines matters if it may move the result by this share. */
const HARMFUL_MISFIT = 0.03;
/** A correction for the coats is worth a remark from this share of a weight fraction. */
const NOTABLE_CHANGE = 0.005;
const DISAGREEING_STDS = 3;

export function signalOf({ element, name }: XrayLine): string {
  return `${element}_${name.slice(0, 2)}`;
}

export function diagnose(
  measurement: Measurement,
  total: number,
  totalCountingStd: number,
): BaseDiagnostic[] {
  const { chosen, converged } = measurement;
  const diagnostics = chosen.map(({ reference: { family, standard }, value, countingStd }) =>
    info(
      'k-ratio',
      `${family.name} was measured against ${standard.name}: k = ${value.toFixed(4)} ± ${countingStd.toFixed(4)}`,
      { element: family.element, standard: standard.name, kRatio: value, kRatioStd: countingStd },
    ),
  );
  if (!converged)
    diagnostics.push(
      warning('not-converged', 'the matrix correction did not settle on one composition'),
    );
  if (!(Math.abs(total - 1) <= Math.max(TOTAL_TOLERANCE, 3 * totalCountingStd)))
    diagnostics.push(
      warning(
        'implausible-total',
        `the weight fractions add up to ${(100 * total).toFixed(1)} %: ${total < 1 ? 'an element may be missing, ' : ''}the surface may be rough or tilted, or a live time, a probe current or a standard may be wrong`,
      ),
    );
  return [
    ...diagnostics,
    ...coats(measurement),
    ...disagreements(measurement),
    ...misfits(measurement),
  ];
}

function coats({ chosen, specimen }: Measurement): BaseDiagnostic[] {
  return chosen.flatMap(({ reference }) => {
    const extra = extraCoat(specimen, reference) ?? 0;
    const { element, strongest } = reference.family;
    const change = Math.expm1(coatAbsorption(extra, strongest.energy, specimen.geometry));
    if (Math.abs(change) < NOTABLE_CHANGE) return [];
    const [size, way] = [Math.abs(extra).toFixed(0), extra > 0 ? 'thicker' : 'thinner'];
    return info(
      'carbon-coat',
      `by its carbon peak, the sample's coat is about ${size} nm ${way} than that of ${reference.standard.name}, so ${element} was ${extra > 0 ? 'raised' : 'lowered'} by ${(100 * Math.abs(change)).toFixed(1)} % of its value`,
      { element },
    );
  });
}

/** Two standards of one element should give it the same weight fraction. */
function disagreements({ chosen, offered, specimen }: Measurement): BaseDiagnostic[] {
  const weightPerK = weightPerKIn(specimen);
  const perCount = (reference: Reference): number => weightPerK(reference) / reference.area;
  const errorOf = (reference: Reference): number =>
    Math.hypot(modelError(reference, specimen), reference.noise);
  return chosen.flatMap(({ reference: used }) =>
    offered.flatMap((other) => {
      if (other.family.name !== used.family.name) return [];
      const ratio = perCount(other) / perCount(used);
      if (Math.abs(Math.log(ratio)) <= DISAGREEING_STDS * Math.hypot(errorOf(used), errorOf(other)))
        return [];
      return warning(
        'standards-disagree',
        `${other.standard.name} would give ${ratio.toFixed(2)} times as much ${used.family.element} as ${used.standard.name} does: check their compositions, live times and probe currents`,
        { element: used.family.element },
      );
    }),
  );
}

function misfits({ channels, sample, fit, chosen }: Measurement): BaseDiagnostic[] {
  const found: BaseDiagnostic[] = [];
  const harmed = chosen.filter(
    ({ value, countingStd, misfitStd }) =>
      misfitStd > Math.max(HARMFUL_MISFIT * Math.abs(value), BEYOND_NOISE * countingStd),
  );
  if (harmed.length > 0)
    found.push(
      warning(
        'poor-fit',
        `the standards' peaks fit ${harmed.map(({ reference }) => reference.family.name).join(', ')} poorly: another element may overlap, or the detector's settings may differ`,
      ),
    );

  const sigmas = fit.residuals.map((residual, i) =>
    channels.energies[i] >= LOWEST_JUDGED &&
    sample.values[i] > 0 &&
    residual > VISIBLE_MISFIT * sample.counts[i]
      ? residual / fit.residualStds[i]
      : 0,
  );
  const worst = sigmas.reduce((most, value) => Math.max(most, value), 0);
  if (worst > BEYOND_NOISE) {
    const energy = channels.energies[sigmas.indexOf(worst)];
    found.push(
      warning(
        'unexplained-peak',
        `the fit leaves a peak near ${(energy / 1000).toFixed(2)} keV: an element may be missing from ${named('elements')}`,
        { energy },
      ),
    );
  }
  return found;
}
