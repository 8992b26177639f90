import type { Dataset, Raster } from '../../data/dataset.ts';
import { writeGwy } from '../../formats/gwyddion/write-gwy.ts';

/** A Gwyddion file of a levelling. `dataset` is the scan, and gives the maps its calibration. */
export function levelledGwy(
  dataset: Dataset,
  maps: Record<'levelled' | 'background' | 'labels', Raster>,
): Uint8Array {
  const channel = (name: string, { data }: Raster, unit = dataset.unit): Dataset => ({
    ...dataset,
    name,
    data,
    unit,
    axes: dataset.axes.slice(-2),
  });
  return writeGwy(
    channel('Levelled', maps.levelled),
    channel('Background', maps.background),
    channel('Terraces', maps.labels, ''),
  );
}
