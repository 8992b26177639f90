import { join } from 'node:path';

/** An autosave is an ordinary session, with a note of where the work came from. */
export const unsavedFilesIn = (folder: string): { origin: string; session: string } => ({
  origin: join(folder, 'origin.json'),
  session: join(folder, 'work.ledge'),
});
