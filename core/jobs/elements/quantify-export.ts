import { join } from 'node:path';
import type { Dataset } from '../../data/dataset.ts';
import { pixelSize } from '../../data/height-map.ts';
import { countedOf } from '../../fitting/quantify/counted.ts';
import type { PerElement, Quantified, ShareMaps } from '../../fitting/quantify/types.ts';
import { writeTiff } from '../../formats/tiff/write.ts';
import { compositionTable } from '../../fitting/quantify/table.ts';
import { formatTable } from '../../results/csv.ts';
import { checkNotOverwritten, makeFolder, writeWhole } from '../files/write-file.ts';

function curvesCsv(
  dataset: Dataset,
  { energy, model, background, elements }: Quantified['curves'],
): string {
  const curves = {
    'energy (eV)': energy,
    counts: countedOf(dataset).counts,
    model,
    background,
    ...elements,
  };
  const rows = Array.from(energy, (_, i) => Object.values(curves).map((curve) => curve[i]));
  return formatTable(
    Object.keys(curves),
    rows.filter((_, i) => Number.isFinite(model[i])),
  );
}

/** Writes composition.csv, curves.csv, report.json and any maps, but never over one of the `inputs`. */
export async function writeQuantifyOutputs(
  dir: string,
  dataset: Dataset,
  { report, curves }: Quantified,
  maps: PerElement<ShareMaps> = {},
  inputs: (string | undefined)[] = [],
): Promise<void> {
  const { columns, rows } = compositionTable(report);
  const width = dataset.axes.at(-2)?.size ?? 1;
  const files = new Map<string, () => string | Uint8Array>([
    ['composition.csv', () => formatTable(columns, rows)],
    ['curves.csv', () => curvesCsv(dataset, curves)],
    ['report.json', () => `${JSON.stringify(report, null, 2)}\n`],
  ]);
  for (const [element, shares] of Object.entries(maps)) {
    for (const [field, data] of Object.entries(shares)) {
      const name = `${element}.${field}`;
      files.set(`${name}.tif`, () =>
        writeTiff(
          { width, height: data.length / width, data },
          { name, pixelSize: pixelSize(dataset) },
        ),
      );
    }
  }
  await checkNotOverwritten(
    [...files.keys()].map((name) => join(dir, name)),
    inputs,
  );
  await makeFolder(dir);
  for (const [name, contents] of files) await writeWhole(join(dir, name), contents());
}
