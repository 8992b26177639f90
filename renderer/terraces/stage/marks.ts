import type { PictureMarks } from '../../../core/figures/marks.ts';
import { terraceOutlines } from '../../../core/figures/outlines.ts';
import type { LevelReport, Point } from '../../../core/terraces/types.ts';
import type { Picture } from '../../../electron/ipc/types.ts';
import { pixelCentre } from '../shapes.ts';

/** From the picture of the labels, and a pixel inside each terrace. */
export function terraceMarks(
  { width, height, stride, labels }: Picture,
  anchors: Point[] = [],
): PictureMarks {
  const lines = labels && terraceOutlines({ width, height, data: labels });
  return {
    outlines: lines?.map((line) => line.map(({ x, y }) => ({ x: x * stride, y: y * stride }))),
    numbers: anchors.flatMap((at, k) => (at ? [{ at: pixelCentre(at), text: String(k + 1) }] : [])),
  };
}

export const dislocationMarks = (report?: LevelReport): PictureMarks['dislocations'] =>
  report?.dislocations.map((core, k) => ({
    at: pixelCentre(core),
    rise: core.rise,
    label: `Screw ${k + 1}`,
  }));
