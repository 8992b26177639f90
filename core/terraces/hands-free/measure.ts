import { parseScanOrder } from '../../data/scan-order.ts';
import type { SolverControl } from '../solver/band.ts';
import { solve, type Solution } from '../solver/em.ts';
import { createFrame, reorder, type Frame } from '../solver/frame.ts';
import { withDistribution } from '../solver/labelled-fit.ts';
import { checkEnoughPixels, standardDecay, withPrior } from '../start.ts';
import type { Artefacts, LevelInput } from '../types.ts';
import { addArtefacts, fromOtherCorner } from './artefacts/artefacts.ts';
import { slopesAndWaviness } from './artefacts/waviness.ts';
import { chooseBackground, type Pins } from './choose-background.ts';
import { outliersUnderCreep } from './creep-start.ts';
import { linearFit, type Labelled } from './linear-fit.ts';
import { SegmentMemo } from './memo.ts';
import { byLines } from './rasters.ts';
import { chooseWithScanOrder, frameAlongLines, type Choice } from './scan-order.ts';
import { addHelicoids } from './screw-dislocations.ts';
import type { Segmented } from './segment.ts';
import type { Measurement } from './uncertainty.ts';
import { usableLabels, type Surroundings } from './usable.ts';

export interface Measured extends Measurement {
  fit: Solution;
  segmented: Segmented;
  /** Already taken from the heights of `labelled.frame`, as are the dislocations' ramps. */
  artefacts: Artefacts;
}

/** Finds the terraces, chooses the background, and fits both to the terraces' interiors. */
export function measure(
  { image, roi, settings = {} }: LevelInput,
  control: SolverControl,
  memo = new SegmentMemo(),
): Measured {
  const { distribution = 'normal', degree, scan } = settings;
  const first = {
    ...(scan ? createFrame(image, parseScanOrder(scan), roi) : frameAlongLines(image, roi)),
    sumBands: control.sumBands,
  };
  const segmented = memo.segment(first, settings, control);
  const { usable, texture, artefacts: seen } = segmented;
  addArtefacts(first.z, first, seen, -1);
  addHelicoids(first.z, first, segmented.dislocations, -1);
  const found = { frame: first, labels: usable, count: segmented.surroundings.count };

  const decay = settings.decay?.map((term) => standardDecay(first, term));
  const rows = segmented.rows === 'tilt' ? 'offset' : segmented.rows;
  const pins: Pins = { degree, rows, decay, reversible: !scan };
  const isAxisKnown = Boolean(seen.hum?.length || seen.scars?.length);
  const choose = (
    labelled: Labelled,
    earlier: Surroundings,
  ): Choice & { surroundings: Surroundings } => {
    const choice = scan
      ? { labelled, structure: chooseBackground(labelled, pins, texture) }
      : chooseWithScanOrder(labelled, pins, texture, isAxisKnown);
    return {
      ...choice,
      surroundings: moveSurroundings(earlier, labelled.frame, choice.labelled.frame),
    };
  };
  let chosen = choose(found, segmented.surroundings);
  const extras = slopesAndWaviness(chosen, chosen.surroundings.edgeWidth, {
    ...settings,
    rows: segmented.rows,
  });
  if (extras.lineSlopes || extras.waviness) {
    const { labelled } = chosen;
    addArtefacts(labelled.frame.z, labelled.frame, extras, -1);
    const left = { ...pins, reversible: false, rows: extras.lineSlopes ? 'offset' : rows } as const;
    chosen = { ...chosen, structure: chooseBackground(labelled, left, texture) };
  } else {
    const revised = outliersUnderCreep(chosen, chosen.surroundings, segmented.noise);
    if (revised)
      chosen = choose(
        { ...chosen.labelled, labels: usableLabels(revised, revised.edgeWidth) },
        revised,
      );
  }
  const { labelled, structure, surroundings } = chosen;
  const { frame } = labelled;

  const { problem, state } = linearFit(labelled, structure);
  checkEnoughPixels(frame, state);
  const fit = solve(
    problem,
    withPrior(frame, withDistribution(state, distribution), settings.prior),
    settings,
    control,
  );

  return {
    labelled,
    surroundings,
    structure: { ...structure, decay: fit.state.decay },
    problem,
    fit,
    segmented,
    artefacts: { ...fromOtherCorner(seen, first, frame), ...extras },
  };
}

function moveSurroundings(surroundings: Surroundings, from: Frame, to: Frame): Surroundings {
  if (from === to) return surroundings;
  const { labels, distance, outliers, covered, annexed } = surroundings;
  return {
    ...surroundings,
    labels: byLines(to, reorder(from, to, labels.data)),
    distance: reorder(from, to, distance),
    outliers: reorder(from, to, outliers),
    covered: covered && reorder(from, to, covered),
    annexed: annexed && reorder(from, to, annexed),
  };
}
