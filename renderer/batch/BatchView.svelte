<script lang="ts">
  import { recipeOf } from '../../electron/ipc/batch.ts';
  import Choice from '../controls/Choice.svelte';
  import Notice from '../controls/Notice.svelte';
  import { runCommand } from '../shell/commands.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { TerraceDocument } from '../terraces/document.svelte.ts';
  import ArrangeBar from './ArrangeBar.svelte';
  import type { Batch, NamedRecipe } from './batch.svelte.ts';
  import Gallery from './Gallery.svelte';
  import Preview from './Preview.svelte';
  import ScanTable from './ScanTable.svelte';

  const { batch }: { batch: Batch } = $props();
  const shell = getShell();

  /** Of the open scans that have more than the default settings. */
  const recipes = $derived(
    shell.files.flatMap(({ name, documents }) =>
      documents
        .filter((doc) => doc instanceof TerraceDocument)
        .map((doc): NamedRecipe => ({ ...recipeOf(doc.settings, doc.channel), from: name }))
        .filter(({ settings }) => Object.keys(settings).length > 1),
    ),
  );
  const ways = $derived<Record<string, string>>({
    none: 'Hands-free',
    ...Object.fromEntries(recipes.map(({ from }, i) => [`scan ${i}`, `The settings of ${from}`])),
  });
  let picked = $state('none');
  const way = $derived(picked in ways ? picked : 'none');
</script>

<section aria-label="Folder">
  <div class="toolbar">
    <strong class="clip" title={batch.folders.join('\n')}>{batch.name}</strong>
    <span class="muted grow clip">
      {batch.recipe ? `with the settings of ${batch.recipe.from}` : 'hands-free'}
    </span>
    <Choice
      bare
      label="Settings for the folder"
      options={ways}
      value={way}
      onchange={(next) => (picked = next)}
    />
    <button
      disabled={status.task !== undefined}
      title="To use other settings, open a scan, set them there and come back"
      onclick={() => batch.level(recipes.find((_, i) => way === `scan ${i}`))}
    >
      Level again
    </button>
    <button disabled={!batch.finished} onclick={() => runCommand(shell, 'export')}>
      Export summary…
    </button>
  </div>
  {#if batch.error}<Notice text={batch.error} />{/if}
  <ArrangeBar {batch} />
  <div class="scans">
    {#if !batch.current}
      <p class="muted empty">No file passes the filter.</p>
    {:else if batch.view === 'table'}
      <ScanTable {batch} />
    {:else}
      <Gallery {batch} />
      <Preview {batch} scan={batch.current} />
    {/if}
  </div>
  <div class="means">
    {#if batch.finished}
      {@const { value, of, leftOut, warnings } = batch.mean}
      <div class="row">
        <h2>Weighted mean step</h2>
        <strong data-testid="mean-step">{value}</strong>
        <span class="muted grow" data-testid="mean-of">{of}. {leftOut}</span>
      </div>
      {#each warnings as text (text)}<Notice kind="warning" {text} />{/each}
    {:else}
      <p class="muted">The mean step follows when all are done.</p>
    {/if}
  </div>
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .scans {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .empty {
    margin: auto;
  }
  .means {
    display: grid;
    gap: 6px;
    padding: 6px 12px;
    border-top: 1px solid var(--line);
    user-select: text;
  }
  .means .row {
    gap: 12px;
  }
  .means strong {
    font-size: 17px;
  }
</style>
