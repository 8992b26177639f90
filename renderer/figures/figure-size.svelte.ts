import { MM_PER_INCH, type FigureSize } from '../../core/figures/size.ts';

/** One column of most journals. It is kept, as the next figure is likely to be for the same paper. */
export const chosenSize = $state({
  unit: 'mm' as 'mm' | 'px',
  width: 85,
  height: 55,
  dpi: 600,
  textSize: undefined as FigureSize['textSize'],
});

/** Keeps the figure as large as it was. */
export function changeUnit(unit: 'mm' | 'px'): void {
  if (unit === chosenSize.unit) return;
  const perMillimetre = chosenSize.dpi / MM_PER_INCH;
  for (const side of ['width', 'height'] as const)
    chosenSize[side] =
      unit === 'px'
        ? Math.round(chosenSize[side] * perMillimetre)
        : Number((chosenSize[side] / perMillimetre).toFixed(1));
  chosenSize.unit = unit;
}
