import { join } from 'node:path';
import { InputError } from '../../data/errors.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';
import { terraceOutlines } from '../../figures/outlines.ts';
import { previews } from '../../figures/preview.ts';
import { writeTiff } from '../../formats/tiff/write.ts';
import { surveyTable, terraceTable } from '../../results/csv-tables.ts';
import { quantityName } from '../../results/quantity-name.ts';
import { scanOrderOf, type Session } from '../../session/session.ts';
import { terraceMaps } from '../../terraces/maps.ts';
import type { SurveyRow } from '../../terraces/types.ts';
import { formatTable } from '../../results/csv.ts';
import { saveSession } from '../sessions/session-files.ts';
import { checkNotOverwritten, makeFolder, writeWhole } from '../files/write-file.ts';
import { levelledGwy } from './levelled-gwy.ts';

const MAPS = ['levelled', 'background', 'labels'] as const;

/** Refuses a folder in which the results would replace a file that they came from. */
export async function checkInputsSurvive(
  dir: string,
  inputs: (string | undefined)[],
): Promise<void> {
  const outputs = [...MAPS.map((name) => `${name}.tif`), 'levelled.gwy'].map((name) =>
    join(dir, name),
  );
  await checkNotOverwritten(outputs, inputs);
}

/** Writes the three maps as TIFF and in one .gwy, the preview as PNG and SVG, terraces.csv and session.ledge. */
export async function writeLevelOutputs(dir: string, session: Session): Promise<void> {
  const { dataset, source, terraces: work } = session;
  if (!work?.result) throw new InputError('there is no fit to export yet');
  await checkInputsSurvive(dir, [source.path]);
  const maps = terraceMaps(heightMap(dataset, source.frame), work.result, { roi: work.fittedRoi });
  await makeFolder(dir);
  const scan = scanOrderOf(session);
  await writeWhole(join(dir, 'levelled.gwy'), levelledGwy({ ...dataset, scan }, maps));
  for (const name of MAPS) {
    const tiff = writeTiff(maps[name], {
      name,
      unit: name === 'labels' ? '' : dataset.unit,
      pixelSize: pixelSize(dataset),
      scan,
      comment: dataset.metadata.comment,
    });
    await writeWhole(join(dir, `${name}.tif`), tiff);
  }
  const { png, svg } = previews(
    maps.levelled,
    {
      unit: dataset.unit,
      title: quantityName(dataset),
      pixelSize: pixelSize(dataset),
      map: 'gold',
    },
    { outlines: terraceOutlines(maps.labels) },
  );
  await writeWhole(join(dir, 'preview.png'), png);
  await writeWhole(join(dir, 'preview.svg'), svg);
  const { columns, rows } = terraceTable(work.result.report, dataset.unit);
  await writeWhole(join(dir, 'terraces.csv'), formatTable(columns, rows));
  await saveSession(join(dir, 'session.ledge'), session);
}

export function writeSurvey(path: string, survey: SurveyRow[], unit: string): Promise<void> {
  const { columns, rows } = surveyTable(survey, unit);
  return writeWhole(path, formatTable(columns, rows));
}
