export type { PictureFigure } from '../../core/figures/picture-figure.ts';
