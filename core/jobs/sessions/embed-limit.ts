/** Larger data are referred to by path and hash, which keeps a session quick to save. */
export const EMBED_BYTES = 64 * 2 ** 20;
