import type { Raster } from '../../data/dataset.ts';
import { parseScanOrder, type ScanOrder } from '../../data/scan-order.ts';
import { solve, type Solution } from '../solver/em.ts';
import { createFrame, reorder, reorient, type Frame } from '../solver/frame.ts';
import { withDistribution, type Structure } from '../solver/labelled-fit.ts';

import { checkEnoughPixels, standardDecay, withPrior } from '../start.ts';
import type { Control, LevelInput } from '../types.ts';
import { lineJitter } from './align-lines.ts';
import { chooseBackground } from './choose-background.ts';
import { linearFit, type Labelled } from './linear-fit.ts';
import { byLines } from './rasters.ts';
import { segment, type Segmented } from './segment.ts';
import { textureOf, type Texture } from './texture.ts';
import type { Measurement } from './uncertainty.ts';
import type { Surroundings } from './usable.ts';

/** Lines nearly always run along x, so y needs this much more evidence. */
const SIDEWAYS = 1.5;

export interface Measured extends Measurement {
  fit: Solution;
  segmented: Segmented;
  texture: Texture;
}

/** Finds the terraces, chooses the background, and fits both to the terraces' interiors. */
export function measure({ image, roi, settings = {} }: LevelInput, control: Control): Measured {
  const { distribution = 'normal', degree, rows, scan } = settings;
  const first = scan ? createFrame(image, parseScanOrder(scan), roi) : frameAlongLines(image, roi);
  const segmented = segment(first, settings, control);
  const { usable, residuals } = segmented;
  const found = { frame: first, labels: usable, count: segmented.surroundings.count };

  const texture = textureOf(byLines(first, residuals));
  const decay = settings.decay?.map((term) => standardDecay(first, term));
  const { reversed, ...structure } = chooseBackground(
    found,
    { degree, rows, decay, reversible: !scan },
    texture,
  );
  const labelled =
    scan || structure.decay.length === 0
      ? found
      : findOrigin(found, structure, decay ? undefined : reversed);
  const { frame } = labelled;

  const { problem, state } = linearFit(labelled, structure);
  checkEnoughPixels(frame, state);
  const fit = solve(
    problem,
    withPrior(frame, withDistribution(state, distribution), settings.prior),
    settings,
    control,
  );
  const surroundings =
    frame === first
      ? segmented.surroundings
      : moveSurroundings(segmented.surroundings, first, frame);
  return {
    labelled,
    surroundings,
    structure: { ...structure, decay: fit.state.decay },
    problem,
    fit,
    segmented,
    texture,
  };
}

/** Whole scan lines jump about together, which gives the fast axis away. */
function frameAlongLines(image: Raster, roi?: Raster): Frame {
  const alongX = createFrame(image, 'ltx', roi);
  const alongY = reorient(alongX, 'lty');
  const [x, y] = [alongX, alongY].map((frame) => lineJitter(byLines(frame, frame.z)));
  return y > SIDEWAYS * Math.max(x, 1) ? alongY : alongX;
}

/** The corner from which the creep fits best. `reversed` is which end it began at, if known. */
function findOrigin(found: Labelled, structure: Structure, reversed?: boolean): Labelled {
  const ends: ScanOrder[][] =
    found.frame.scan[2] === 'x'
      ? [
          ['ltx', 'rtx'],
          ['lbx', 'rbx'],
        ]
      : [
          ['lty', 'lby'],
          ['rty', 'rby'],
        ];
  const corners = reversed === undefined ? ends.flat() : ends[Number(reversed)];
  const trials = corners.map((scan) => {
    const frame = reorient(found.frame, scan);
    const labelled = { ...found, frame, labels: reorder(found.frame, frame, found.labels) };
    const { sigma, offsetSigma, pixels } = linearFit(labelled, structure);
    // The marginal log-likelihood, but for a constant.
    const evidence =
      -pixels * Math.log(sigma) -
      (frame.lines / 2) * Math.log1p(frame.points * (offsetSigma / sigma) ** 2);
    return { labelled, evidence };
  });
  return trials.reduce((a, b) => (b.evidence > a.evidence ? b : a)).labelled;
}

function moveSurroundings(surroundings: Surroundings, from: Frame, to: Frame): Surroundings {
  const { labels, distance, outliers } = surroundings;
  return {
    ...surroundings,
    labels: byLines(to, reorder(from, to, labels.data)),
    distance: reorder(from, to, distance),
    outliers: reorder(from, to, outliers),
  };
}
