import { placeSchema } from '../../../electron/ipc/shapes.ts';
import type { ChannelInfo, OpenedFile, Place } from '../../../electron/ipc/types.ts';
import { wholeRegion } from './places.ts';

type Session = OpenedFile['session'];

/** The command line keeps the variances of the one pixel that it fitted, which suit no other. */
export function usableSession(session: Session): Session {
  const fitting = session?.fitting;
  if (!fitting?.variances || fitting.maps || session?.view.place) return session;
  return { view: {}, ...session, fitting: { ...fitting, variances: undefined, report: undefined } };
}

/** As the session left it. A new spectrum image opens on the sum of all. */
export function openingView(
  channel: ChannelInfo,
  session: Session,
): { place: Place; reportedAt: Place; layer: string } {
  const { view = {}, fitting } = session ?? {};
  const frame = { pixel: channel.frame };
  const first = fitting || channel.signal === 'image' ? frame : wholeRegion(channel.grid);
  return {
    place: placeSchema.safeParse(view.place).data ?? first,
    reportedAt: placeSchema.safeParse(view.reportedAt).data ?? frame,
    layer: typeof view.layer === 'string' ? view.layer : 'status',
  };
}
