import type { Offer } from '../../electron/ipc/types.ts';
import { bridge } from './bridge.ts';
import { closeFile } from './closing.ts';
import { attempt, failures } from './failures.svelte.ts';
import type { Shell } from './shell.svelte.ts';
import { baseName } from './text.ts';

export const offerName = (offer: Offer): string => baseName(offer.savedPath ?? offer.name);

/** Opens work that was autosaved before a crash. */
export async function restoreOffer(shell: Shell, offer: Offer): Promise<void> {
  failures.clear();
  const name = offerName(offer);
  await attempt(`restore ${name}`, async () => {
    // Two copies of one session would overwrite each other.
    const older = shell.files.find(({ documents }) =>
      documents.some(({ savedPath }) => savedPath && savedPath === offer.savedPath),
    );
    if (older) await closeFile(shell, older);
    if (older && shell.files.includes(older)) return undefined;
    const doc = shell.add(await bridge.restore({ id: offer.id }));
    if (!doc) return undefined;
    doc.markRestored();
    shell.autosave.take(doc);
    shell.offers = shell.offers.filter((other) => other !== offer);
    shell.active = doc;
    doc.begin?.();
    return `Restored ${name}, which is not saved yet`;
  });
}

export async function discardOffer(shell: Shell, offer: Offer): Promise<void> {
  if (await bridge.discardOffer({ id: offer.id, name: offerName(offer) }))
    shell.offers = shell.offers.filter((other) => other !== offer);
}
