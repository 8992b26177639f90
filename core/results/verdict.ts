import type { Verdict } from '../terraces/types.ts';

export const VERDICT_WORDS: Record<Verdict, string> = {
  sound: 'Sound: publish it',
  check: 'Check: look first',
  none: 'None: no step given',
};

export const DOUBTFUL_FACTOR =
  'The calibration factor comes from a step whose verdict is "check". If that step is wrong, so is every calibrated height: look at the scan first.';
