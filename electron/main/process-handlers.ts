import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { dialog } from 'electron';
import type { Raster } from '../../core/data/dataset.ts';
import { InputError } from '../../core/data/errors.ts';
import { isStill } from '../../core/processing/placement.ts';
import type { RasterRef } from '../ipc/types.ts';
import { chooseSavePath, confirm } from './dialogs.ts';
import { send, type Handlers } from './gateway.ts';
import { preferences } from './preferences.ts';
import type { Services } from './services.ts';
import { keepCopy, toSession } from './sessions.ts';
import { subjectOf } from './subject.ts';
import { freeMemory } from './workers.ts';

export type ProcessHandlers = Pick<Handlers, 'process' | 'forget' | 'fourier' | 'processFolder'>;

export function processHandlers(services: Services): ProcessHandlers {
  const { window, channels, workers } = services;
  return {
    async process({ channel: id, inputs, steps }) {
      const { session, move, cleared } = await workers.files.run('processSession', {
        session: toSession(channels.get(id), { channel: id, inputs, view: {} }),
        steps,
      });
      // Looked up again, so that nothing is kept for a file that was closed meanwhile.
      const channel = channels.get(id);
      const { source, dataset, processing } = session;
      const { settings, regions, labels, roi } = session.terraces!;
      const keep = (old?: RasterRef, raster?: Raster): RasterRef | undefined =>
        old && raster && !isStill(move) ? { ...old, id: channel.rasters.add(raster) } : old;
      freeMemory(workers, dataset.data.byteLength);
      return {
        channel: keepCopy(channels, channel, { source, dataset, processing }),
        inputs: {
          settings,
          regions,
          labels: keep(inputs.labels, labels),
          roi: keep(inputs.roi, roi),
        },
        move,
        cleared,
      };
    },

    forget(request) {
      const { copies, fits, rasters, dataset } = channels.get(request.channel);
      for (const id of request.copies.filter((copy) => copies.includes(copy))) {
        copies.splice(copies.indexOf(id), 1);
        channels.delete(id);
      }
      for (const id of request.fits) fits.delete(id);
      for (const id of request.rasters) rasters.delete(id);
      if (request.copies.length > 0) freeMemory(workers, dataset.data.byteLength);
    },

    fourier: (request) => workers.views.run('fourier', subjectOf(request)),

    async processFolder({ steps, name }) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        title: 'Process a folder of scans',
        defaultPath: preferences.values.folder,
        properties: ['openDirectory'],
      });
      const [folder] = filePaths;
      if (canceled || !folder) return null;
      const files = await workers.files.run('filesInFolder', { path: folder });
      if (!files?.length) throw new InputError(`${basename(folder)} holds no scans`);
      const suggestion = join(folder, 'processed');
      const out = await chooseSavePath(window, 'Write the results to a new folder', suggestion, []);
      if (!out) return null;
      const isInUse = (await readdir(out).catch(() => [])).length > 0;
      const question = `${basename(out)} is not empty. Replace any files in it that have the same names as the results?`;
      if (isInUse && !(await confirm(window, question, 'Replace'))) return null;
      const { signal } = (services.running = new AbortController());
      return workers.solver.run(
        'processFolder',
        { files, out, steps, channel: name },
        { signal, onProgress: (progress) => send(window, 'progress', progress) },
      );
    },
  };
}
