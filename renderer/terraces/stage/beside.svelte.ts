import { SvelteMap } from 'svelte/reactivity';
import type { Layer } from '../../../electron/ipc/types.ts';
import type { OpenFile } from '../../shell/open-file.ts';
import { TerraceDocument } from '../document.svelte.ts';

/** Not saved, because a session holds one channel. */
const partners = new SvelteMap<TerraceDocument, TerraceDocument>();

/** Every other picture that is open for levelling, by the name that it is offered under. */
export const othersThan = (
  doc: TerraceDocument,
  files: OpenFile[],
): { name: string; doc: TerraceDocument }[] =>
  files.flatMap((file) =>
    file.documents
      .filter(
        (other): other is TerraceDocument => other instanceof TerraceDocument && other !== doc,
      )
      .map((other) => ({
        name: file.documents.includes(doc)
          ? other.channel.name
          : `${file.name}: ${other.channel.name}`,
        doc: other,
      })),
  );

/** What is shown to the right of a document: another of its own layers, or another document as that was left. */
export function besideOf(
  doc: TerraceDocument,
  files: OpenFile[],
): { doc: TerraceDocument; layer: Layer } | undefined {
  const { beside } = doc.view;
  if (!beside) return undefined;
  const partner = othersThan(doc, files).find((other) => other.doc === partners.get(doc))?.doc;
  return partner
    ? { doc: partner, layer: partner.layer }
    : { doc, layer: doc.canShow(beside) ? beside : 'raw' };
}

export function showBeside(doc: TerraceDocument, what: TerraceDocument | Layer | null): void {
  for (const pair of partners)
    if (pair[0] === doc || pair.some(({ closed }) => closed)) partners.delete(pair[0]);
  if (!(what instanceof TerraceDocument)) return doc.show({ beside: what });
  partners.set(doc, what);
  doc.show({ beside: 'raw' });
  if (['m', ''].includes(what.channel.unit)) what.begin();
}
