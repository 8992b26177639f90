import { type BaseDiagnostic, info, warning } from '../../../data/diagnostic.ts';
import { named } from '../../../data/settings.ts';
import { sum } from '../../../numerics/statistics.ts';
import { candidatesAt } from '../../eds/candidates.ts';
import { efficiency } from '../xray/detector.ts';
import { familyRatioError } from './families.ts';
import type { EdsFit } from './fit-spectrum.ts';
import { sigmaAt } from './response.ts';

/** No sample that is likely to be met holds these, so they are no help as a hint. */
const SHORT_LIVED = 'Tc Pm Po At Rn Fr Ra Ac Pa Np Pu Am Cm Bk Cf'.split(' ');

/** A misfit beyond noise of more than this share of the counts is as large as the method's other errors. */
const POOR_FIT = 0.06;

/** A peak with this share of the elements' counts stands for about 1 % of the sample, or more. */
const STRONG_PEAK = 0.01;

/** A coating of some tens of nm gives less than this apparent weight fraction of carbon. */
const MOST_COATING = 0.15;

/** In standard deviations of the computed ratio of two families. */
const INCONSISTENT = 4;

/** Near the beam energy, Kramers' law holds well within this factor. It is judged from this many counts. */
const [END_SHARE, FEWEST_AT_END] = [0.25, 100];

/** χ² per channel, and the root mean square misfit beyond noise, relative to the model and weighted by it. */
export function goodnessOf(
  { curves: { model }, channels: [first, last] }: EdsFit,
  counts: Float64Array,
): { redChisq: number; misfit: number } {
  let [chisq, variance, total] = [0, 0, 0];
  for (let i = first; i <= last; i++) {
    const expected = Math.max(model[i], 0.1);
    chisq += (counts[i] - model[i]) ** 2 / expected;
    variance += 2 + 1 / expected;
    total += Math.max(0, model[i]);
  }
  const size = last - first + 1;
  const beyondNoise = Math.max(0, chisq - size - 3 * Math.sqrt(variance));
  return { redChisq: chisq / size, misfit: Math.sqrt(beyondNoise / total) };
}

const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(2))} %`;

function strayPeaks({ strays, viewing }: EdsFit, signal: number): BaseDiagnostic[] {
  const described = (strong: boolean): string =>
    strays
      .filter(({ area }) => area > STRONG_PEAK * signal === strong)
      .sort((a, b) => b.area - a.area)
      .slice(0, 6)
      .map(({ energy }) => {
        const sigma = sigmaAt(viewing.response, energy);
        const names = candidatesAt(energy, sigma, 1000 * viewing.beamEnergy, new Set())
          .filter(({ element }) => !SHORT_LIVED.includes(element))
          .slice(0, 2)
          .map(({ name }) => name);
        return `${(energy / 1000).toFixed(2)} keV${names.length ? ` (${names.join(' or ')}?)` : ''}`;
      })
      .join(', ');
  const [strong, weak] = [described(true), described(false)];
  const found: BaseDiagnostic[] = [];
  if (strong)
    found.push(
      warning(
        'unexplained-peak',
        `No element that was fitted explains the strong peaks at ${strong}. If they come from the sample, add their elements to ${named('elements')}: without them every fraction is too high.`,
      ),
    );
  if (weak)
    found.push(info('weak-peak', `Weak peaks at ${weak} belong to no element that was fitted.`));
  return found;
}

/** A thick sample's continuum ends at the energy with which the electrons land (Duane and Hunt). */
function continuumEnd(
  { viewing, curves, specimen }: EdsFit,
  counts: Float64Array,
): BaseDiagnostic[] {
  const { detector, beamEnergy } = viewing;
  const beam = 1000 * beamEnergy;
  if (specimen.thin) return [];
  /** The counts between two shares of the beam energy, and Kramers' law for them. */
  const band = (
    curve: Float64Array,
    low: number,
    high: number,
  ): { seen: number; law: number; size: number } => {
    const found = { seen: 0, law: 0, size: 0 };
    curves.energy.forEach((energy, i) => {
      if (energy < low * beam || energy > high * beam || Number.isNaN(curve[i])) return;
      found.seen += curve[i];
      found.law += (beam / energy - 1) * efficiency(energy, detector);
      found.size++;
    });
    return found;
  };
  const [middle, end, beyond] = [
    band(curves.background, 0.45, 0.65),
    band(curves.background, 0.85, 0.95),
    band(counts, 1.03, 1.13),
  ];
  const expected = (middle.seen * end.law) / middle.law;
  if (!(expected > FEWEST_AT_END)) return [];
  const early = end.seen < END_SHARE * expected;
  if (!early && !(beyond.seen / beyond.size > (END_SHARE * end.seen) / end.size)) return [];
  const cause = early ? 'ends well below' : 'goes on above';
  return [
    warning(
      'continuum-end',
      `The continuum ${cause} the beam energy of ${beamEnergy} keV, so the fractions may be far off. Check ${named('beamEnergy')}${early ? ', and whether the sample was charging' : ''}.`,
    ),
  ];
}

/** `measured` are the elements of the composition, and `fitted` includes the ignored ones. */
export function diagnose(
  fit: EdsFit,
  counts: Float64Array,
  measured: string[],
  fitted: string[],
): BaseDiagnostic[] {
  const signal = sum(measured.flatMap((element) => fit.families[element].map((own) => own.counts)));
  const found = [...strayPeaks(fit, signal), ...continuumEnd(fit, counts)];
  const { misfit } = goodnessOf(fit, counts);
  if (misfit > POOR_FIT)
    found.push(
      warning(
        'poor-fit',
        `The model misses the spectrum by ${percent(misfit)} beyond its noise. Check the elements, ${named('beamEnergy')} and the energy axis.`,
      ),
    );

  for (const element of measured) {
    const [main, ...others] = fit.families[element];
    for (const { family, counts: seen } of others) {
      const expected = (main.counts * family.sensitivity) / main.family.sensitivity;
      const excess = seen - expected * (1 + INCONSISTENT * familyRatioError(family));
      if (excess > STRONG_PEAK * signal)
        found.push(
          warning(
            'families-disagree',
            `${family.name} is much stronger than ${main.family.name} allows. Another element may lie under it, or the sample may not be uniform.`,
          ),
        );
    }
  }

  const carbon = fitted.includes('C') ? undefined : fit.families.C.at(0);
  if (carbon && carbon.counts > 0.1 * STRONG_PEAK * signal) {
    const weightOf = ({ counts: seen, family }: typeof carbon): number => seen / family.sensitivity;
    const rest = sum(measured.map((element) => weightOf(fit.families[element][0])));
    const share = weightOf(carbon) / (weightOf(carbon) + rest);
    found.push(
      share > MOST_COATING && !fit.specimen.thin
        ? warning(
            'much-carbon',
            `The carbon peak would be about ${percent(share)} of the sample, which is more than a coating gives. If the sample holds carbon, add C to ${named('elements')}.`,
          )
        : info(
            'carbon-left-out',
            'Carbon was fitted as a coating or a support, and left out of the composition.',
          ),
    );
  }
  return found;
}
