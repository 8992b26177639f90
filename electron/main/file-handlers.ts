import { readdir } from 'node:fs/promises';
import { basename } from 'node:path';
import { chooseDestination, suggestPath } from './destinations.ts';
import { chooseSavePath, confirm, SESSIONS } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import { openChannels } from './open-channels.ts';
import { preferences } from './preferences.ts';
import { isSample } from './samples.ts';
import type { Services } from './services.ts';
import { toSession } from './sessions.ts';
import { freeMemory } from './workers.ts';

type FileHandlers = Pick<Handlers, 'open' | 'release' | 'save' | 'exportResults'>;

const EXPORTS = {
  terraces: { ending: '-levelled', job: 'writeLevelOutputs' },
  fitting: { ending: '-fitted', job: 'writeChannelFit' },
  composition: { ending: '-quantified', job: 'writeComposition' },
} as const;

export function fileHandlers(services: Services): FileHandlers {
  const { window, channels, workers, unsaved } = services;
  return {
    async open({ path, signal }) {
      const opened = await openChannels(services, path, signal);
      if (opened && !isSample(path)) preferences.addRecent(path);
      return opened;
    },

    release(request) {
      const sizes = request.channels.map((id) => channels.get(id).dataset.data.byteLength);
      for (const id of request.channels.flatMap((id) => [id, ...channels.get(id).copies])) {
        unsaved.drop(channels.get(id).saved);
        channels.delete(id);
      }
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
      preferences.addRecent(path);
      return path;
    },

    async exportResults(request) {
      const channel = channels.get(request.channel);
      const work = (['composition', 'fitting'] as const).find((key) => request[key]);
      const { ending, job } = EXPORTS[work ?? 'terraces'];
      const dir = await chooseSavePath(
        window,
        'Export to a new folder',
        suggestPath(channel, ending),
        [],
      );
      if (!dir) return null;
      const isInUse = (await readdir(dir).catch(() => [])).length > 0;
      const question = `${basename(dir)} is not empty. Replace any files in it that have the same names as the results?`;
      if (isInUse && !(await confirm(window, question, 'Replace'))) return null;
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
