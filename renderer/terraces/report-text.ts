import { formatMeasured, formatQuantity } from '../../core/data/units.ts';
import type { Report } from '../../core/figures/report-page.ts';
import { formatSteps } from '../../core/processing/format-step.ts';
import { remarksOf } from '../../core/results/remarks.ts';
import { removedFaults } from '../../core/results/removed.ts';
import { findingsShown, terracesShown } from '../../core/results/shown-tables.ts';
import { VERDICT_WORDS } from '../../core/results/verdict.ts';
import { PAPER } from '../../core/terraces/paper.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import type { ChannelInfo, OpenedFile, TerraceInputs } from '../../electron/ipc/types.ts';
import { version } from '../../package.json';
import { count, sentence, shortNumber } from '../shell/text.ts';
import { describeSize } from '../views/scale.ts';
import { FAULTS, readingPins } from './pins.ts';
import { describeDecay, describeStop, NO_UNIT } from './results.ts';
import { describeScan } from './settings/scan-path.ts';

const CALIBRATED =
  'The heights were rescaled by a z calibration. If it was taken from this scan, the unit step is no independent measurement.';
const DISTRIBUTIONS = { cauchy: 'Cauchy', normal: 'normal', t: 'Student’s t' };
const ROWS = { none: 'none', offset: 'fitted', tilt: 'fitted, with a slope for each line' };
const ROW_TERMS = {
  none: [],
  offset: ['an offset per scan line'],
  tilt: ['an offset and a slope per scan line'],
};

function settingsOf(
  report: LevelReport,
  { settings, regions, labels, roi }: TerraceInputs,
  { unit, zFactor }: ChannelInfo,
): Report['settings'] {
  const { degree, decay, rows, scan } = report.background;
  const { prior, split = [], merge = [], drop = [], seeds = [] } = settings;
  const corrections = [
    ...readingPins(settings, unit).map(({ text }) => text),
    ...FAULTS.map((fault) => settings[fault] === false && `${fault} kept`),
    settings.terraces && `${count(settings.terraces, 'terrace')} asked for`,
    seeds.length > 0 && count(seeds.length, 'seed'),
    split.length > 0 && count(split.length, 'split'),
    merge.length > 0 && count(merge.length, 'merge'),
    drop.length > 0 && `${drop.length} dropped`,
    regions.length > 0 && count(regions.length, 'mask region'),
    roi && `mask ${roi.name}`,
    labels && `first guess ${labels.name}`,
  ];
  const all: [string, string | undefined | false][] = [
    ['Approach', report.approach === 'mixture' ? 'plain mixture' : 'hands-free'],
    ['Distribution', DISTRIBUTIONS[report.distribution]],
    ['Polynomial', `degree ${degree}`],
    ['Creep', decay.map((term) => describeDecay(term, unit)).join('; ') || 'none'],
    ['Line offsets', ROWS[rows]],
    ['Removed', removedFaults(report.background).join(', ')],
    ['Scan order', (decay.length > 0 || rows !== 'none') && describeScan(scan)],
    ['Edge width', report.edgeWidth !== undefined && count(report.edgeWidth, 'pixel')],
    [
      'Prior',
      prior && `step ${formatQuantity(prior.unitStep, unit)}, κ ${[prior.kappa].flat().join(', ')}`,
    ],
    ['Corrections', corrections.filter(Boolean).join(', ')],
    ['z calibration', zFactor ? `the file’s heights × ${shortNumber(zFactor, 6)}` : 'the file’s'],
    ['Fit', `${describeStop(report)}, on ${report.pixels.toLocaleString('en')} pixels`],
  ];
  return all.flatMap(([name, value]) => (value ? [[name, value]] : []));
}

function methodsOf(
  { approach, background, distribution }: LevelReport,
  hasPrior: boolean,
  steps: string[],
): string {
  const terms = [
    `a polynomial of degree ${background.degree}`,
    ...(background.decay.length > 0 ? ['creep'] : []),
    ...ROW_TERMS[background.rows],
    ...(background.waviness ? ['a smooth spline'] : []),
    ...(background.hum ? ['periodic hum'] : []),
    ...(background.scars ? ['an offset per scar'] : []),
  ];
  const how =
    approach === 'mixture'
      ? `as a mixture of ${DISTRIBUTIONS[distribution]} distributions, by the method of ${PAPER}`
      : `with step edges and outliers left out, in an extension of the method of ${PAPER}`;
  return [
    `The scan was levelled with Ledge ${version}. The terrace heights and a background (${new Intl.ListFormat('en-GB').format(terms)}) were fitted together, ${how}.`,
    ...(steps.length > 0
      ? [`Before the fit, it was processed in these steps: ${steps.join('; ')}.`]
      : []),
    ...(hasPrior ? ['A prior drew the heights towards multiples of an assumed step.'] : []),
    'Uncertainties are one standard deviation, and leave out that of the z calibration.',
  ].join(' ');
}

/** `inputs` are those that the fit was made from. */
export function reportText(
  file: Pick<OpenedFile, 'name' | 'warnings'>,
  channel: ChannelInfo,
  inputs: TerraceInputs,
  report: LevelReport,
): Omit<Report, 'figures' | 'surface'> {
  const { unitStep, localStep, diagnostics } = report;
  const { warnings, notes } = remarksOf({
    diagnostics,
    warnings: [...file.warnings, ...report.warnings],
  });
  const frame = channel.frames > 1 ? [`frame ${channel.frame}`] : [];
  return {
    title: file.name,
    subtitle: [channel.name, ...frame, ...describeSize(channel), `Ledge ${version}`]
      .filter(Boolean)
      .join(' · '),
    verdict: VERDICT_WORDS[report.verdict],
    headline: unitStep
      ? `Unit step: ${formatMeasured(unitStep.value, unitStep.std, channel.unit)}`
      : 'No unit step was determined',
    warnings: [
      ...warnings.map(({ message }) => sentence(message)),
      ...(channel.zFactor ? [CALIBRATED] : []),
      ...(channel.unit ? [] : [NO_UNIT]),
    ],
    notes: [
      ...(localStep
        ? [
            `Step at the edges alone: ${formatMeasured(localStep.value, localStep.std, channel.unit)}.`,
          ]
        : []),
      ...notes.map(({ message }) => sentence(message)),
    ],
    tables: [terracesShown(report, channel.unit), ...findingsShown(report, channel.unit)].map(
      ({ title, headings, rows }) => ({ title, headings, rows }),
    ),
    settings: settingsOf(report, inputs, channel),
    methods: methodsOf(
      report,
      inputs.settings.prior !== undefined,
      formatSteps(channel.processing?.steps ?? []),
    ),
  };
}
