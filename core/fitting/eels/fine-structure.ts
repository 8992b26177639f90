import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import { changeComponent } from '../edits.ts';
import { removeRange } from '../ranges.ts';
import type { ComponentOptions, ComponentState, ModelState, SignalAxes } from '../types.ts';
import { crossSectionCurve } from './curve.ts';
import { activeEdges, namedEdges, startOf } from './edges.ts';
import { numberOption, unitOf, without } from './options.ts';
import { splineIn, widthIn } from './spline.ts';

/** eV that are kept clear before an edge. */
export const GAP = 2;

/** A spline that changes starts again, as the smooth edge that it replaces. */
function withOptions(
  model: ModelState,
  axes: SignalAxes,
  edge: ComponentState,
  options: ComponentOptions,
): ModelState {
  const [before, after] = [splineIn(edge.options), splineIn(options)];
  const curve = crossSectionCurve(options);
  const height = edge.parameters.intensity.value * unitOf(options);
  const free = 'fine0' in edge.parameters ? edge.parameters.fine0.free : true;
  const fresh = range(before.width === after.width ? 0 : after.count).map((j) => [
    `fine${j}`,
    { value: height * curve(Math.max(0, after.centre(j))), free, min: null, max: null },
  ]);
  const parameters = { ...edge.parameters, ...Object.fromEntries(fresh) };
  const components = model.components.map((other) =>
    other.name === edge.name ? { ...edge, options, parameters } : other,
  );
  return changeComponent({ ...model, components }, axes, edge.name, {});
}

/** Ends each fine structure its `fineStructureGap` before the next active edge, unless that is false. */
export function resolveFineStructure(model: ModelState, axes: SignalAxes): ModelState {
  const active = activeEdges(model);
  return active.reduce((resolved, edge, i) => {
    const next = active.at(i + 1);
    const options = without(edge.options, 'fineStructureRoom');
    if (next && options.fineStructureGap !== false) {
      const gap = numberOption(options, 'fineStructureGap') ?? GAP;
      if (!(gap >= 0)) throw new InputError(`the gap before an edge cannot be ${gap} eV`);
      const room = (startOf(next) - startOf(edge)) * unitOf(options) - gap;
      options.fineStructureRoom = Number(room.toFixed(3));
    }
    const same = options.fineStructureRoom === edge.options.fineStructureRoom;
    return same ? resolved : withOptions(resolved, axes, edge, options);
  }, model);
}

export const layoutOf = (model: ModelState): string => activeEdges(model).map(startOf).join();

/** The `edited` model, trimmed anew if the edit has moved an edge and some fine structure must follow. */
export function followEdges(before: ModelState, edited: ModelState, axes: SignalAxes): ModelState {
  if (layoutOf(edited) === layoutOf(before)) return edited;
  const widthsOf = (model: ModelState): string =>
    activeEdges(model)
      .map(({ options }) => splineIn(options).width)
      .join();
  const resolved = resolveFineStructure(edited, axes);
  // Other options would clear a whole map's results for the sake of one pixel's onset.
  return widthsOf(resolved) === widthsOf(edited) ? edited : resolved;
}

export function setFineStructure(
  model: ModelState,
  axes: SignalAxes,
  changes: ComponentOptions,
  names?: readonly string[],
): ModelState {
  const changed = namedEdges(model, names).reduce(
    (current, edge) => withOptions(current, axes, edge, { ...edge.options, ...changes }),
    model,
  );
  return resolveFineStructure(changed, axes);
}

/** Switches the fine structure off, and takes its channels out of the fit ranges. */
export function excludeFineStructure(
  model: ModelState,
  axes: SignalAxes,
  names?: readonly string[],
): ModelState {
  const off = setFineStructure(model, axes, { fineStructure: false }, names);
  const ranges = namedEdges(off, names)
    .filter(({ active, options }) => active && widthIn(options) > 0)
    .reduce(
      (kept, edge) =>
        removeRange(axes, kept, [
          startOf(edge),
          startOf(edge) + widthIn(edge.options) / unitOf(edge.options),
        ]),
      off.ranges,
    );
  return { ...off, ...(ranges && { ranges }) };
}
