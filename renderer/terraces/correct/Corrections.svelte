<script lang="ts">
  import { status } from '../../shell/status.svelte.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { correctTerraces } from './actions.ts';

  const { doc }: { doc: TerraceDocument } = $props();
  const selected = $derived(doc.selection.terraces);
  const busy = $derived(status.task !== undefined);
</script>

<div class="row" class:sticky={selected.length > 0}>
  <button
    title="Draw along a step that was missed (K)"
    aria-pressed={doc.tool === 'split'}
    onclick={() => doc.choose(doc.tool === 'split' ? 'pan' : 'split')}
  >
    Draw a step
  </button>
  <span class="muted grow label">Selected</span>
  <button
    title="Make the selected terraces one"
    disabled={busy || selected.length < 2}
    onclick={() => correctTerraces(doc, 'merge', selected)}
  >
    Merge
  </button>
  <button
    title="Leave the selected terraces out of the fit"
    disabled={busy ||
      selected.length === 0 ||
      selected.length === doc.work.fit?.report.terraces.length}
    onclick={() => correctTerraces(doc, 'drop', selected)}
  >
    Drop
  </button>
</div>

<style>
  .label {
    text-align: right;
  }
  .sticky {
    position: sticky;
    bottom: -8px;
    padding: 4px 0;
    margin: -4px 0;
    background: var(--panel);
  }
</style>
