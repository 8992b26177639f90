<script lang="ts">
  import type { Point } from '../../../core/terraces/types.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { edit, listed, type Edits } from './actions.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const spelt = ({ x, y }: Point): string => `(${x}, ${y})`;

  function rowsOf<Item>(
    key: keyof Edits,
    items: Item[] | undefined,
    describe: (item: Item) => string,
  ): { text: string; without: Edits }[] {
    return (items ?? []).map((item, index, all) => ({
      text: describe(item),
      without: { [key]: listed(all.filter((_, other) => other !== index)) },
    }));
  }

  const { seeds, split, merge, drop } = $derived(doc.settings);
  const rows = $derived([
    ...rowsOf('seeds', seeds, (seed) => `Seed at ${spelt(seed)}`),
    ...rowsOf('split', split, ([start]) => `Split from ${spelt(start)}`),
    ...rowsOf('merge', merge, ([first]) => `Merge at ${spelt(first)}`),
    ...rowsOf('drop', drop, (point) => `Drop at ${spelt(point)}`),
  ]);
  const none = { seeds: undefined, split: undefined, merge: undefined, drop: undefined };
</script>

{#if rows.length > 0}
  <ul aria-label="Edits">
    {#each rows as { text, without }, index (index)}
      <li class="row">
        <span class="grow">{text}</span>
        <button aria-label="Take back: {text}" onclick={() => edit(doc, without)}>Take back</button>
      </li>
    {/each}
  </ul>
{/if}
{#if rows.length > 1}
  <button onclick={() => edit(doc, none)}>Take back all edits</button>
{/if}

<style>
  ul {
    display: grid;
    gap: 4px;
    padding: 0;
    margin: 0;
    list-style: none;
  }
</style>
