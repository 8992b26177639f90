import { bridge } from '../shell/bridge.ts';
import { Query } from '../shell/query.svelte.ts';
import type { Scan } from './scans.ts';

/** Has the scans on screen read and levelled before the others. Call it while a component starts. */
export function hurry(onScreen: () => Scan[]): void {
  new Query(() => ({ indices: onScreen().map(({ index }) => index) }), bridge.hurryScans);
}
