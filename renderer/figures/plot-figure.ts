export type { Mark, PlotFigure } from '../../core/figures/plot-figure.ts';
