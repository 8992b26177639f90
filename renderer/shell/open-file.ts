import type { OpenedFile } from '../../electron/ipc/types.ts';
import type { ChannelDocument } from './document.svelte.ts';

export interface OpenFile extends OpenedFile {
  documents: ChannelDocument[];
}

export const defaultDocument = (file?: OpenFile): ChannelDocument | undefined =>
  file?.documents[file.defaultChannel];
