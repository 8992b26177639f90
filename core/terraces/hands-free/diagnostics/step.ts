import { warning } from '../../diagnostics.ts';
import type { Diagnostic } from '../../types.ts';
import { blurOf, FIRM_MERIT, PLAINLY_FLAT, type Ranked } from '../search/rank.ts';
import { percent, type Evidence } from './evidence.ts';

/** A step whose uncertainty is above this share of itself is doubted. */
const UNCERTAIN = 0.04;

/** The two measurements disagree if they differ by this share of the step, and by this many errors. */
const MISMATCH = { share: 0.04, errors: 2 };

/** Another reading is nearly as good if it has this share of the best one's merit. Steps closer
 * than `ratio` are one step, measured nearer to or farther from its edge. */
const RIVAL = { merit: 0.75, ratio: 1.35 };

/** In steps. The error of so tall a rise is not small beside one step. */
const TALL_RISE = 3;

/** So many terraces bear out the step between them. */
const MANY = 6;

/** Doubts about the value of the step. */
export function aboutStep(evidence: Evidence): Diagnostic[] {
  const { value, errors, global, local, loneRise, isWithheld } = evidence.step;
  if (Number.isNaN(value)) return [];
  const share = errors.step / value;
  if (isWithheld && loneRise > 1)
    return [
      warning(
        'unequal-levels',
        'The two rises are not known well enough to tell whether they share a step, so no unit step is given.',
      ),
    ];
  if (isWithheld) {
    return [
      warning(
        'step-withheld',
        `No unit step is given: it changes by ${percent(share)} with the part of the scan or the background used.`,
      ),
    ];
  }
  const found: Diagnostic[] = [];
  if (!(share <= UNCERTAIN))
    found.push(
      warning(
        'uncertain',
        'The step depends strongly on which part of the scan or which background is used.',
      ),
    );
  const difference = local ? Math.abs(local.value - global.value) : 0;
  if (
    local &&
    difference > MISMATCH.share * value &&
    difference > MISMATCH.errors * Math.hypot(local.std, global.std)
  ) {
    found.push(
      warning(
        'local-mismatch',
        `The jumps across the edges differ by ${percent(difference / value)} from the step of the whole fit. The background may be bending the terraces.`,
      ),
    );
  }
  if (loneRise >= TALL_RISE) {
    found.push(
      warning(
        'lone-step',
        'Only one rise is a single step, and a taller one may be a multiple of it by chance. These may be unequal layers.',
      ),
    );
  }
  return [...found, ...aboutReadings(evidence)];
}

function aboutReadings({ measured, settings }: Evidence): Diagnostic[] {
  const [best, ...others] = measured.segmented.found.readings;
  if (!best) return [];
  const isRival = (other: Ranked): boolean =>
    !other.isOverlayer &&
    other.merit > RIVAL.merit * best.merit &&
    (other.step < best.step / RIVAL.ratio ||
      // A coarser scale sees a taller step merely because it blurs narrow terraces away.
      (other.step > best.step * RIVAL.ratio &&
        (blurOf(other) <= blurOf(best) || best.hasLedges || terraces < MANY)));
  const terraces = measured.fit.state.terraces.length;
  const rival = others.find(isRival);
  if (rival && settings.stepNear === undefined) {
    const times = (rival.step / best.step).toPrecision(2);
    return [
      {
        ...warning(
          'second-reading',
          `The edges fit a step ${times} times this one nearly as well.`,
        ),
        alternative: {
          label: `Take the ${rival.step > best.step ? 'larger' : 'smaller'} step`,
          settings: { stepNear: rival.step * measured.labelled.frame.deviation },
        },
      },
    ];
  }
  return best.merit < FIRM_MERIT && best.flatness > PLAINLY_FLAT
    ? [
        warning(
          'faint-edges',
          'The step edges are short or faint. Check that the terrace map follows them.',
        ),
      ]
    : [];
}
