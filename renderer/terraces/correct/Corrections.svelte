<script lang="ts">
  import { status } from '../../shell/status.svelte.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { correctTerraces } from './actions.ts';

  const { doc }: { doc: TerraceDocument } = $props();
  const { selected } = $derived(doc);
  const busy = $derived(status.task !== undefined);
</script>

<div class="row" class:sticky={selected.length > 0}>
  <span class="muted grow">Ticked terraces</span>
  <button
    disabled={busy || selected.length < 2}
    onclick={() => correctTerraces(doc, 'merge', selected)}
  >
    Merge
  </button>
  <button
    disabled={busy ||
      selected.length === 0 ||
      selected.length === doc.work.fit?.report.terraces.length}
    onclick={() => correctTerraces(doc, 'drop', selected)}
  >
    Drop
  </button>
</div>

<style>
  .sticky {
    position: sticky;
    bottom: -8px;
    padding: 4px 0;
    margin: -4px 0;
    background: var(--panel);
  }
</style>
