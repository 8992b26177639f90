import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MissingSourceError } from '../../core/session/session.ts';
import type { Contents } from '../worker/types.ts';
import { chooseDestination, suggestPath } from './destinations.ts';
import { chooseFile, chooseSavePath, confirm, SESSIONS } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import type { RecentFiles } from './recent-files.ts';
import { isSample } from './samples.ts';
import type { Services } from './services.ts';
import { describeChannel, fromSession, toSession } from './sessions.ts';
import { Shelf, type Channel } from './store.ts';
import { freeMemory } from './workers.ts';

type FileHandlers = Pick<Handlers, 'open' | 'release' | 'save' | 'exportResults'>;

/** `marker` is a file by which a folder of earlier results is known. */
const EXPORTS = {
  terraces: { ending: '-levelled', marker: 'terraces.csv', job: 'writeLevelOutputs' },
  fitting: { ending: '-fitted', marker: 'model.json', job: 'writeChannelFit' },
} as const;

export function fileHandlers(
  { window, channels, workers }: Services,
  recent: RecentFiles,
): FileHandlers {
  async function read(path: string, sourcePath?: string): Promise<Contents | undefined> {
    try {
      return await workers.files.run('read', { path, sourcePath });
    } catch (error) {
      if (!(error instanceof MissingSourceError)) throw error;
      const locate = await confirm(window, `Ledge needs the scan: ${error.message}.`, 'Locate…');
      const found = locate && (await chooseFile(window, 'Locate the scan'));
      return found ? read(path, found) : undefined;
    }
  }

  return {
    async open({ path }) {
      const contents = await read(path);
      if (!contents) return null;
      const { session, warnings, defaultChannel } = contents;
      const opened = contents.channels.map((data): Channel => ({
        ...data,
        zFactor: session?.zFactor,
        lowLosses: session?.fitting?.lowLosses,
        warnings,
        saved: { path: session && path },
        copies: [],
        rasters: new Shelf(),
        fits: new Shelf(),
      }));
      if (!isSample(path)) await recent.add(path);
      return {
        name: basename(path),
        format: opened[0].source.format,
        path,
        warnings,
        defaultChannel,
        channels: opened.map((channel) => describeChannel(channels.add(channel), channel)),
        session: session && fromSession(opened[0], session),
      };
    },

    release(request) {
      const sizes = request.channels.map((id) => channels.get(id).dataset.data.byteLength);
      for (const id of request.channels)
        [id, ...channels.get(id).copies].forEach((each) => channels.delete(each));
      freeMemory(workers, Math.max(...sizes));
    },

    async save(request) {
      const channel = channels.get(request.channel);
      const path =
        (!request.choosePath && channel.saved.path) ||
        (await chooseDestination(window, channel, 'Save the session', '', SESSIONS));
      if (!path) return null;
      await workers.files.run('saveSession', { path, session: toSession(channel, request) });
      freeMemory(workers, channel.dataset.data.byteLength);
      channel.saved.path = path;
      await recent.add(path);
      return path;
    },

    async exportResults(request) {
      const channel = channels.get(request.channel);
      const { ending, marker, job } = EXPORTS[request.fitting ? 'fitting' : 'terraces'];
      const dir = await chooseSavePath(
        window,
        'Export to a new folder',
        suggestPath(channel, ending),
        [],
      );
      if (!dir) return null;
      const holdsResults = existsSync(join(dir, marker));
      if (
        holdsResults &&
        !(await confirm(window, `Replace the results in ${basename(dir)}?`, 'Replace'))
      )
        return null;
      await workers.files.run(job, {
        dir,
        session: toSession(channel, request),
        place: request.place,
      });
      freeMemory(workers, channel.dataset.data.byteLength);
      return dir;
    },
  };
}
