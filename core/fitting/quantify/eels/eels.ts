import { mean, sum, weightedMean } from '../../../numerics/statistics.ts';
import { addScaled, dot } from '../../../numerics/vectors.ts';
import { elementOf } from '../../elements.ts';
import type { Edge } from '../gos/edges.ts';
import { sharesOf } from '../shares.ts';
import type { Answer, PerElement, Task } from '../types.ts';
import { filterOnChannels, onChannels } from './bins.ts';
import { energyAt } from './channels.ts';
import { nameOf } from './choose-edges.ts';
import { diagnose } from './diagnose.ts';
import { fitEdges, type EdgeFit, type Freedom } from './fit-edges.ts';
import { measuredKernel, typicalKernel } from './plural.ts';
import { prepare } from './prepare.ts';
import { opticsOf, shapeOf } from './terms.ts';

/** t/λ of the samples that are tried when there is no low loss. */
const THICKNESSES = [0.1, 0.4, 0.8, 1.3];
/** The typical plasmon is not the sample's own, so differences in fit count for this share only. */
const TRUST_IN_FIT = 0.25;
/** The relative error of an atom's computed cross-section, by shell. Outer shells feel the solid more. */
const CROSS_SECTION_ERROR: Record<string, number> = { K: 0.05, L: 0.2, M: 0.3, N: 0.4, O: 0.6 };
/** Elastic scattering and channelling, which are not modelled, change a ratio of two edges by about 10 %. */
const ELASTIC_ERROR = 0.1 / Math.SQRT2;
/** Other reasonable models. How far their answers lie from the usual one is part of its error. */
const ALTERNATIVES: Freedom[] = [
  { swing: 2, bend: 1 },
  { swing: 1, bend: 3 },
  { swing: 1, bend: 1 / 3 },
];

/** How much each fit counts. They sum to 1. */
function chancesOf(fits: EdgeFit[]): number[] {
  const best = Math.min(...fits.map(({ surprise }) => surprise));
  const misfit = Math.max(1, Math.min(...fits.map(({ redChisq }) => redChisq)));
  const odds = fits.map(({ surprise }) =>
    Math.exp((TRUST_IN_FIT * (best - surprise)) / 2 / misfit),
  );
  return odds.map((value) => value / sum(odds));
}

export function quantifyEels(task: Task): Answer {
  const prepared = prepare(task);
  const { spectrum, lowLoss, bins, mains, shift } = prepared;
  const shapes = mains.map((main) => shapeOf(main, bins, shift, opticsOf(spectrum)));
  const kernels = lowLoss
    ? [measuredKernel(lowLoss, bins.width)]
    : THICKNESSES.map((thickness) => typicalKernel(thickness, bins.width));
  const fits = kernels.map((kernel) => fitEdges(bins, shapes, kernel));
  const chances = chancesOf(fits);
  const best = chances.indexOf(Math.max(...chances));
  const others = ALTERNATIVES.map((freedom) => fitEdges(bins, shapes, kernels[best], freedom));
  const average = (value: (fit: EdgeFit) => number): number =>
    weightedMean(fits.map(value), chances);
  const blend = (values: (fit: EdgeFit) => Float64Array): Float64Array => {
    const total = new Float64Array(bins.energy.length);
    fits.forEach((fit, f) => addScaled(total, chances[f], values(fit)));
    return total;
  };

  const counted = [...mains.keys()].filter((n) => !task.ignore.includes(mains[n].element));
  const each = <Value>(value: (n: number, main: Edge) => Value, of = counted): PerElement<Value> =>
    Object.fromEntries(of.map((n) => [mains[n].element, value(n, mains[n])]));
  const masses = mains.map(({ element }) => elementOf(element).mass);
  const amounts = mains.map((_, n) => average((fit) => fit.amounts[n]));
  const filters = mains.map((_, n) => blend((fit) => fit.filters[n]));
  const noise = bins.variance.map((value) => (value < Infinity ? value : 0));
  const counting = (n: number, m: number): number =>
    dot(
      filters[n].map((weight, i) => weight * noise[i]),
      filters[m],
    );
  const redChisq = average((fit) => fit.redChisq);
  const misfit = Math.max(1, redChisq);
  // A factor common to all amounts changes no fraction, so each fit is first brought to one total.
  const totalOf = (values: number[]): number => sum(counted.map((n) => Math.abs(values[n])));
  const departure = (fit: EdgeFit, from: number[], n: number): number =>
    ((fit.amounts[n] * totalOf(from)) / totalOf(fit.amounts) - from[n]) ** 2;
  const doubts = mains.map((_, n) =>
    mean(others.map((fit) => departure(fit, fits[best].amounts, n))),
  );
  const blanks = fits[best].blankVariances().map((variance, n) => variance * misfit + doubts[n]);
  // The blank and the noise are left out here, since the shares add them.
  const modelVariance = (n: number): number =>
    average((fit) => fit.variances[n] * misfit + departure(fit, amounts, n)) +
    doubts[n] -
    Math.max(blanks[n], counting(n, n));
  const { composition, total } = sharesOf({
    weights: each((n) => amounts[n] * masses[n]),
    countingCovariance: counted.map((n) =>
      counted.map((m) => counting(n, m) * masses[n] * masses[m]),
    ),
    relativeErrors: each((n, { name }) =>
      Math.hypot(
        CROSS_SECTION_ERROR[name[0]],
        ELASTIC_ERROR,
        amounts[n] > 0 ? Math.sqrt(Math.max(0, modelVariance(n))) / amounts[n] : 0,
      ),
    ),
    signals: each((_, main) => nameOf(main)),
    blankStds: each((n) => Math.sqrt(blanks[n]) * masses[n]),
    normalise: true,
  });

  const { length } = spectrum.counts;
  const curve = (values: (fit: EdgeFit) => Float64Array): Float64Array =>
    onChannels(bins, blend(values), length);
  const lastChannel = bins.firstChannel + bins.energy.length * bins.channelsPerBin - 1;
  return {
    method: 'eels',
    composition,
    total,
    redChisq,
    diagnostics: diagnose(task, prepared, composition, redChisq),
    range: [energyAt(spectrum, bins.firstChannel), energyAt(spectrum, lastChannel)],
    ...(lowLoss && { relativeThickness: lowLoss.relativeThickness }),
    curves: {
      energy: spectrum.counts.map((_, i) => energyAt(spectrum, i)),
      model: curve((fit) => fit.model),
      background: curve((fit) => fit.background),
      elements: each((n) => curve((fit) => fit.elements[n]), [...mains.keys()]),
    },
    recipe: {
      filters: each((n) => filterOnChannels(bins, filters[n], length)),
      weightPerSignal: each((n) => masses[n]),
    },
  };
}
