import type { ChannelInfo, OpenedFile } from '../../electron/ipc/types.ts';
import type { Workspace } from './document.svelte.ts';

const ELECTRON_MICROSCOPY = /Digital ?Micrograph|\bDM\d?\b|HyperSpy|hspy/i;

/** Images are levelled, unless an electron microscope made them or their session holds a model. */
export function firstWorkspace(
  { signal }: ChannelInfo,
  { session, format }: OpenedFile,
): Workspace {
  if (signal === 'spectrum') return 'fitting';
  if (session?.inputs) return 'terraces';
  return session?.fitting || ELECTRON_MICROSCOPY.test(format) ? 'fitting' : 'terraces';
}
