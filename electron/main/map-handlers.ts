import { createHash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { BroadcastChannel } from 'node:worker_threads';
import { app } from 'electron';
import type { MapUpdate } from '../ipc/types.ts';
import { send, type Handlers } from './gateway.ts';
import type { Services } from './services.ts';
import type { Channel } from './store.ts';
import { WORKER_ENTRY } from './workers.ts';

type MapHandlers = Pick<Handlers, 'navigator' | 'fitMap' | 'findAutosave' | 'dropAutosave'>;

/** Named after the data, so that opening them again finds it. */
function backupOf({ source: { path, name, channel } }: Channel): string {
  const key = createHash('sha256')
    .update(`${channel} ${path ?? name}`)
    .digest('hex');
  return join(app.getPath('userData'), 'autosave', key.slice(0, 24));
}

export function mapHandlers(services: Services): MapHandlers {
  const { window, channels, workers } = services;
  return {
    navigator: ({ channel }) => workers.views.run('navigator', channels.get(channel).dataset),

    async fitMap({ channel: id, fitting, resume }) {
      const channel = channels.get(id);
      const updates = new BroadcastChannel(randomUUID());
      updates.onmessage = (message) =>
        send(window, 'mapUpdate', (message as { data: MapUpdate }).data);
      services.running = new AbortController();
      const { dataset } = channel;
      const request = { dataset, fitting, resume, backup: backupOf(channel) };
      try {
        return await workers.solver.run(
          'fitChannelMap',
          { ...request, entry: WORKER_ENTRY, updates: updates.name },
          { signal: services.running.signal },
        );
      } finally {
        updates.close();
      }
    },

    findAutosave({ channel: id }) {
      const channel = channels.get(id);
      return workers.files.run('findAutosave', {
        dataset: channel.dataset,
        backup: backupOf(channel),
      });
    },

    dropAutosave: ({ channel }) =>
      workers.files.run('dropAutosave', { backup: backupOf(channels.get(channel)) }),
  };
}
