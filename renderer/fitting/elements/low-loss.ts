import { isEdge } from '../../../core/fitting/eels/edges.ts';
import { lowLossOptionsOf } from '../../../core/fitting/eels/low-loss.ts';
import type { ComponentState, ModelState } from '../../../core/fitting/types.ts';
import type { Work } from '../work.ts';

/** A low loss lies in the edges' options, and would else go with the last of them. */
export function spareEdgeFor(before: Work, after: Work): ComponentState | undefined {
  if (after.analysis?.kind !== 'eels' || after.model.components.some(isEdge)) return undefined;
  const edge = before.model.components.find((one) => isEdge(one) && 'lowLoss' in one.options);
  return edge ? { ...edge, options: lowLossOptionsOf(before.model) } : after.spareEdge;
}

/** The model to read the low loss from. */
export const withSpareEdge = (model: ModelState, spare?: ComponentState): ModelState =>
  spare ? { ...model, components: [...model.components, spare] } : model;
