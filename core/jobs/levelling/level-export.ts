import { join } from 'node:path';
import { InputError } from '../../data/errors.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';
import { previewPng } from '../../figures/preview.ts';
import { writeTiff } from '../../formats/tiff/write.ts';
import { surveyTable, terraceTable } from '../../results/csv-tables.ts';
import type { Session } from '../../session/session.ts';
import { terraceMaps } from '../../terraces/maps.ts';
import type { SurveyRow } from '../../terraces/types.ts';
import { formatTable } from '../../results/csv.ts';
import { saveSession } from '../sessions/session-files.ts';
import { checkNotOverwritten, makeFolder, writeWhole } from '../files/write-file.ts';

const MAPS = ['levelled', 'background', 'labels'] as const;

/** Refuses a folder in which the results would replace a file that they came from. */
export async function checkInputsSurvive(
  dir: string,
  inputs: (string | undefined)[],
): Promise<void> {
  const outputs = MAPS.map((name) => join(dir, `${name}.tif`));
  await checkNotOverwritten(outputs, inputs);
}

/** Writes levelled.tif, background.tif, labels.tif, preview.png, terraces.csv and session.ledge. */
export async function writeLevelOutputs(dir: string, session: Session): Promise<void> {
  const { dataset, source, terraces: work } = session;
  if (!work?.result) throw new InputError('there is no fit to export yet');
  await checkInputsSurvive(dir, [source.path]);
  const maps = terraceMaps(heightMap(dataset, source.frame), work.result, { roi: work.fittedRoi });
  await makeFolder(dir);
  for (const name of MAPS) {
    const tiff = writeTiff(maps[name], {
      name,
      unit: name === 'labels' ? '' : dataset.unit,
      pixelSize: pixelSize(dataset),
      scan: work.settings.scan ?? dataset.scan,
      comment: dataset.metadata.comment,
    });
    await writeWhole(join(dir, `${name}.tif`), tiff);
  }
  const [across, down] = pixelSize(dataset) ?? [1, 1];
  await writeWhole(join(dir, 'preview.png'), previewPng(maps.levelled, down / across));
  const { columns, rows } = terraceTable(work.result.report, dataset.unit);
  await writeWhole(join(dir, 'terraces.csv'), formatTable(columns, rows));
  await saveSession(join(dir, 'session.ledge'), session);
}

export function writeSurvey(path: string, survey: SurveyRow[], unit: string): Promise<void> {
  const { columns, rows } = surveyTable(survey, unit);
  return writeWhole(path, formatTable(columns, rows));
}
