import { SvelteSet } from 'svelte/reactivity';

/** While there is one, nothing may act on the workspace behind it. */
export const openDialogs = new SvelteSet<HTMLDialogElement>();
