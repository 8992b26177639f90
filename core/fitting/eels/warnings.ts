import { evaluateModel } from '../evaluate.ts';
import { roughMisfit } from '../maps/pixel-fitter.ts';
import { selectPoints } from '../solver/points.ts';
import type { ComponentState, ModelState, Signal, SignalAxes } from '../types.ts';
import { isBackground } from './background.ts';
import { crossSectionCurve, hydrogenicCurve, microscopeIn } from './curve.ts';
import { channelWidth } from './edge-kernel.ts';
import { activeEdges, elementIn, leadingEdges, startOf } from './edges.ts';
import { unitOf } from './options.ts';
import { shellOf, subshellsOf } from './shells.ts';
import { splineIn } from './spline.ts';

/** A window is too short below either of these. */
const LEAST = { electronVolts: 15, channels: 6 };
/** Below this many eV, plasmons rather than a power law make the background. */
const PLASMONS = 40;
/** Residual variance over the noise's. Detectors smooth their noise, so a good fit may be well above 1. */
const POOR_FIT = 5;

const isTabulated = ({ options }: ComponentState): boolean => 'tableValues' in options;
const list = (edges: { name: string }[]): string => edges.map(({ name }) => name).join(', ');

function tableWarnings(edge: ComponentState, end: number): (string | false)[] {
  const { name, options } = edge;
  const reach = startOf(edge) * unitOf(options) + ((options.tableExcess as number[]).at(-1) ?? 0);
  const isComparable = /_K$/.test(String(options.edge)) && 'beamEnergy' in options;
  const ratio =
    isComparable && elementIn(edge) !== 'H'
      ? crossSectionCurve(options)(30) /
        hydrogenicCurve(String(options.edge), microscopeIn(options))(30)
      : 1;
  return [
    reach < end &&
      `The table of ${name} ends at ${reach.toFixed(0)} eV; beyond that its cross-section is extrapolated.`,
    Math.abs(Math.log(ratio)) > Math.log(3) &&
      `The table gives ${name} ${ratio.toPrecision(2)} times the hydrogenic cross-section. Check that its strengths are per eV, with q first.`,
  ];
}

/** Where the model's layout, whatever the counts, would make its numbers mislead. */
export function modelWarnings(model: ModelState, axes: SignalAxes): string[] {
  const [edges, leading] = [activeEdges(model), leadingEdges(model)];
  if (edges.length === 0) return [];
  const unit = unitOf(edges[0].options);
  const energies = selectPoints(axes, model).grid.x.map((x) => x * unit);
  const [low, high] = [energies[0], energies[energies.length - 1]];
  const least = Math.max(LEAST.channels, LEAST.electronVolts / channelWidth(energies));
  const onset = (edge?: ComponentState): number => (edge ? startOf(edge) * unit : Infinity);
  const fine = edges.map((edge) => [onset(edge), onset(edge) + splineIn(edge.options).width]);
  const smooth = energies.filter((at) => !fine.some(([from, to]) => at >= from && at < to));
  const cramped = leading.filter(
    (edge, i) =>
      smooth.filter((at) => at >= onset(edge) && at < onset(leading.at(i + 1))).length < least,
  );
  const isModelled = (name: string): boolean =>
    model.components.some(
      (one) =>
        one.options.edge === name ||
        (!isTabulated(one) && shellOf(String(one.options.edge)) === shellOf(name)),
    );
  const missing = [...new Set(edges.map(elementIn))]
    .flatMap((element) => subshellsOf(element, [low, high]))
    .filter(({ name }) => !isModelled(name));
  const tabulated = edges.filter(isTabulated);
  const hasBackground = model.components.some((one) => one.active && isBackground(one));
  return [
    hasBackground &&
      energies.filter((at) => at < onset(edges[0])).length < least &&
      `There is no background window to speak of before ${edges[0].name}, so the background and the intensities are doubtful. Start the fit range at least ${LEAST.electronVolts} eV before it.`,
    hasBackground &&
      low < PLASMONS &&
      `The fit range starts at ${low.toFixed(0)} eV, among the zero-loss peak and the plasmons, which no power law describes. Start it later.`,
    ...cramped.map(
      ({ name, options }) =>
        `${name} has nearly no channels ${options.fineStructure ? 'beyond its fine structure' : 'of its own'} before the next edge or the end of the range, so its intensity is doubtful.`,
    ),
    ...leading
      .filter(
        ({ parameters }) =>
          'fine0' in parameters && parameters.fine0.free && parameters.onset_energy.free,
      )
      .map(
        ({ name }) =>
          `The fine structure of ${name} can stand in for a shift, so its free onset is doubtful.`,
      ),
    missing.length > 0 &&
      `The model lacks ${list(missing)}, within the fit range. Shells other than K and L need a .gosh table that has them.`,
    tabulated.length > 0 &&
      tabulated.length < edges.length &&
      `There is no table for ${list(edges.filter((edge) => !isTabulated(edge)))}, so hydrogenic and tabulated cross-sections are mixed.`,
    ...tabulated.flatMap((edge) => tableWarnings(edge, high)),
  ].filter((warning) => typeof warning === 'string');
}

export function misfitWarnings(model: ModelState, signal: Signal): string[] {
  const { total: prediction, fitted } = evaluateModel(model, signal);
  const data = Float64Array.from(signal.data);
  const weights = data.map((value, i) => Number(fitted[i] && Number.isFinite(value)));
  const misfit = roughMisfit({ observed: { data, weights }, prediction });
  if (!(misfit > POOR_FIT)) return [];
  return [
    `The residual's variance is ${Number(misfit.toPrecision(2))} times the noise's, so the composition is less certain than its errors say. The model may lack an element, fine structure, the low loss or free onsets.`,
  ];
}
