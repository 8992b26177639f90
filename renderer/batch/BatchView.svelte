<script lang="ts">
  import { recipeOf } from '../../electron/ipc/batch.ts';
  import Choice from '../controls/Choice.svelte';
  import Notice from '../controls/Notice.svelte';
  import { runCommand } from '../shell/commands.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { TerraceDocument } from '../terraces/document.svelte.ts';
  import type { Batch, NamedRecipe } from './batch.svelte.ts';
  import BatchRow from './BatchRow.svelte';
  import { meansOf, stepOf } from './means.ts';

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
  const means = $derived(
    meansOf(
      [...batch.results].flatMap(([index, result]) => (batch.leftOut.has(index) ? [] : [result])),
    ),
  );
  const withStep = $derived([...batch.results].flatMap(([i, result]) => (stepOf(result) ? i : [])));
  const ticked = $derived(withStep.filter((index) => !batch.leftOut.has(index)).length);

  function tickAll(): void {
    if (ticked < withStep.length) batch.leftOut.clear();
    else withStep.forEach((index) => batch.leftOut.add(index));
  }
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
  <div class="rows">
    <table aria-label="Scans">
      <thead>
        <tr>
          <th class="tick">
            <label title="Tick or untick all">
              In mean<input
                type="checkbox"
                checked={ticked > 0 && ticked === withStep.length}
                indeterminate={ticked > 0 && ticked < withStep.length}
                disabled={withStep.length === 0}
                onchange={tickAll}
              />
            </label>
          </th>
          <th class="text" style:width="164px">Verdict</th>
          <th class="text" style:width="24%">Scan</th>
          <th style:width="70px">Terraces</th>
          <th style:width="140px">Unit step</th>
          <th class="text notes">Warnings and notes</th>
        </tr>
      </thead>
      <tbody>
        {#each { length: batch.files.length }, index (index)}<BatchRow {batch} {index} />{/each}
      </tbody>
    </table>
  </div>
  <div class="means">
    {#each batch.finished ? means : [] as { value, of, warnings }, index (index)}
      <div class="row">
        <h2>Weighted mean step</h2>
        <strong data-testid="mean-step">{value}</strong>
        <span class="muted">{of}</span>
      </div>
      {#each warnings as text (text)}<Notice kind="warning" {text} />{/each}
    {:else}
      <p class="muted">
        {batch.finished
          ? `${withStep.length > 0 ? 'Tick the scans' : 'There is no step'} to take the mean of.`
          : 'The mean step follows when all are done.'}
      </p>
    {/each}
  </div>
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .rows {
    flex: 1;
    overflow-y: auto;
    user-select: text;
  }
  table {
    table-layout: fixed;
  }
  th {
    position: sticky;
    z-index: 1;
    top: 0;
    padding: 4px 8px;
    background: var(--panel);
    vertical-align: bottom;
  }
  .tick {
    width: 64px;
    padding: 4px 0;
  }
  .tick label {
    display: grid;
    justify-items: center;
  }
  .text {
    text-align: left;
  }
  .notes {
    padding-left: 24px;
  }
  .means {
    display: grid;
    gap: 6px;
    padding: 10px 12px;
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
