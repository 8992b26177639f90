import type { Subject } from '../worker/types.ts';
import { imageOf } from './sessions.ts';
import { channels } from './store.ts';

/** The picture and the fit that a request names. */
export function subjectOf(request: { channel: number; fit?: number }): Subject {
  const channel = channels.get(request.channel);
  return {
    image: imageOf(channel),
    fit: channel.fits.find(request.fit),
    fitId: request.fit,
    steps: channel.processing?.steps,
  };
}
