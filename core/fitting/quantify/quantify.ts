import type { Dataset } from '../../data/dataset.ts';
import { info, warning, warningsOf } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { named } from '../../data/settings.ts';
import { answerTo, proposeElements } from './methods.ts';
import { oxygenPerMass } from './stoichiometry.ts';
import { taskOf } from './task.ts';
import type { PixelRecipe, Quantified, QuantifyOptions } from './types.ts';

/** Bound oxygen is a sum over the other elements' weights, so it has a filter too. */
function withOxygenFilter({ filters, weightPerSignal }: PixelRecipe): PixelRecipe {
  const others = Object.keys(filters).filter((symbol) => symbol !== 'O');
  const factors = others.map((symbol) => weightPerSignal[symbol] * oxygenPerMass(symbol));
  const O = filters[others[0]].map((_, i) =>
    others.reduce((sum, symbol, k) => sum + factors[k] * filters[symbol][i], 0),
  );
  return { filters: { ...filters, O }, weightPerSignal: { ...weightPerSignal, O: 1 } };
}

/** The composition of an EDS or EELS spectrum, or of the sum of a spectrum image. */
export async function quantify(
  dataset: Dataset,
  options: QuantifyOptions = {},
): Promise<Quantified> {
  const { task, diagnostics: before } = taskOf(dataset, options);
  const proposed = task.elements.length === 0;
  const wanted = proposed ? await proposeElements(task) : task.elements;
  const kept = wanted.filter((symbol) => !task.ignore.includes(symbol));
  if (kept.length === 0)
    throw new InputError(`there is no element to quantify: give ${named('elements')}`);
  if (proposed) {
    const message = `Ledge proposed the elements from the spectrum: ${kept.join(', ')}. Check them, and give ${named('elements')} to choose.`;
    before.push(info('elements-proposed', message));
  }
  const { curves, recipe, ...answer } = await answerTo({
    ...task,
    elements: [...kept, ...task.ignore],
  });
  const diagnostics = [...before, ...answer.diagnostics];
  if (answer.method !== 'standards' && Object.keys(answer.composition).length === 1)
    diagnostics.push(
      warning(
        'one-element',
        'Only one element was measured, so it is 100 % whatever the spectrum holds.',
      ),
    );
  const warnings = warningsOf(diagnostics);
  // Nobody has vouched for a proposed element, and a wrong one moves every fraction.
  const verdict = warnings.length > 0 || proposed ? 'check' : 'sound';
  const counted = Object.entries(recipe.filters).filter(([symbol]) => symbol in answer.composition);
  const forPixels = { ...recipe, filters: Object.fromEntries(counted) };
  return {
    report: { kind: task.kind, ...answer, proposed, verdict, diagnostics, warnings },
    curves,
    recipe: task.oxygenByStoichiometry ? withOxygenFilter(forPixels) : forPixels,
  };
}
