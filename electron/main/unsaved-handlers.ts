import { InputError } from '../../core/data/errors.ts';
import { confirm } from './dialogs.ts';
import type { Handlers } from './gateway.ts';
import { openChannels } from './open-channels.ts';
import type { Services } from './services.ts';
import { toSession } from './sessions.ts';

type UnsavedHandlers = Pick<Handlers, 'keepUnsaved' | 'dropUnsaved' | 'restore' | 'discardOffer'>;

export function unsavedHandlers(services: Services): UnsavedHandlers {
  const { window, channels, unsaved } = services;
  return {
    keepUnsaved({ file, ...request }) {
      const channel = channels.get(request.channel);
      const origin = { ...file, channel: channel.dataset.name, savedPath: channel.saved.path };
      return unsaved.keep(channel.saved, origin, toSession(channel, request));
    },

    dropUnsaved: ({ channel }) => unsaved.drop(channels.get(channel).saved),

    async restore({ id }) {
      const offer = await unsaved.offer(id);
      if (!offer) throw new InputError('its autosave is no longer there');
      const opened = await openChannels(services, unsaved.sessionOf(id));
      if (!opened) return null;
      const { saved } = channels.get(opened.channels[0].id);
      saved.path = offer.savedPath;
      unsaved.adopt(saved, id);
      return { ...opened, name: offer.name, path: offer.path, savedPath: saved.path };
    },

    async discardOffer({ id, name }) {
      const sure = await confirm(window, `Discard the unsaved work on ${name}?`, 'Discard');
      if (sure) unsaved.remove(id);
      return sure;
    },
  };
}
