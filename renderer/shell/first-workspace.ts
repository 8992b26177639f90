import type { ChannelInfo, OpenedFile } from '../../electron/ipc/types.ts';
import type { Workspace } from './document.svelte.ts';

const ELECTRON_MICROSCOPY = /Digital ?Micrograph|\bDM\d?\b|HyperSpy|hspy/i;

/**
 * EDS and EELS spectra are quantified, and images are levelled unless an electron microscope made
 * them. A session opens where its work was done.
 */
export function firstWorkspace(
  { signal, acquisition }: ChannelInfo,
  { session, format }: OpenedFile,
): Workspace {
  if (signal === 'spectrum')
    return session?.composition || (acquisition?.kind && !session?.fitting)
      ? 'composition'
      : 'fitting';
  if (session?.inputs) return 'terraces';
  return session?.fitting || ELECTRON_MICROSCOPY.test(format) ? 'fitting' : 'terraces';
}
