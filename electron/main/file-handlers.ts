import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, parse } from 'node:path';
import { MissingSourceError } from '../../core/session/session.ts';
import type { Contents } from '../worker/types.ts';
import { chooseFile, chooseSavePath, confirm } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import type { RecentFiles } from './recent-files.ts';
import type { Services } from './services.ts';
import { describeChannel, fromSession, toSession } from './sessions.ts';
import { Shelf, type Channel } from './store.ts';

type FileHandlers = Pick<Handlers, 'open' | 'release' | 'save' | 'exportResults'>;

export function fileHandlers(
  { window, channels, workers }: Services,
  recent: RecentFiles,
  isSample: (path: string) => boolean,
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

  /** Beside the session or the scan, but never inside the app. */
  function suggestPath({ saved, source }: Channel, ending: string): string {
    const sessionPath = saved.path;
    const { dir, name } = parse(sessionPath ?? source.path ?? source.name);
    return join(isSample(source.path ?? '') && !sessionPath ? homedir() : dir, name + ending);
  }

  async function chooseSessionPath(channel: Channel): Promise<string | undefined> {
    const chosen = await chooseSavePath(window, 'Save the session', suggestPath(channel, '.ledge'));
    if (!chosen || /\.ledge$/i.test(chosen)) return chosen;
    // The ending keeps a session from replacing a scan; the dialog has not asked about this name.
    const path = `${chosen}.ledge`;
    const allowed =
      !existsSync(path) || (await confirm(window, `Replace ${basename(path)}?`, 'Replace'));
    return allowed ? path : undefined;
  }

  return {
    async open({ path }) {
      const contents = await read(path);
      if (!contents) return null;
      const { session, warnings, defaultChannel } = contents;
      const opened = contents.channels.map((data): Channel => ({
        ...data,
        zFactor: session?.zFactor,
        saved: { path: session && path },
        copies: [],
        rasters: new Shelf(),
        fits: new Shelf(),
      }));
      if (!isSample(path)) await recent.add(path);
      return {
        name: basename(path),
        path,
        warnings,
        defaultChannel,
        channels: opened.map((channel) => describeChannel(channels.add(channel), channel)),
        session: session && fromSession(opened[0], session),
      };
    },

    release(request) {
      for (const id of request.channels)
        [id, ...channels.get(id).copies].forEach((each) => channels.delete(each));
    },

    async save(request) {
      const channel = channels.get(request.channel);
      const path =
        (!request.choosePath && channel.saved.path) || (await chooseSessionPath(channel));
      if (!path) return null;
      await workers.files.run('saveSession', { path, session: toSession(channel, request) });
      channel.saved.path = path;
      await recent.add(path);
      return path;
    },

    async exportResults(request) {
      const channel = channels.get(request.channel);
      const dir = await chooseSavePath(
        window,
        'Export to a new folder',
        suggestPath(channel, '-levelled'),
        [],
      );
      if (!dir) return null;
      const holdsResults = existsSync(join(dir, 'terraces.csv'));
      if (
        holdsResults &&
        !(await confirm(window, `Replace the results in ${basename(dir)}?`, 'Replace'))
      )
        return null;
      await workers.files.run('writeLevelOutputs', { dir, session: toSession(channel, request) });
      return dir;
    },
  };
}
