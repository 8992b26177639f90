<script lang="ts">
  import { formatMeasured } from '../../core/data/units.ts';
  import { remarksOf } from '../../core/results/remarks.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { sentence } from '../shell/text.ts';
  import VerdictLabel from '../terraces/VerdictLabel.svelte';
  import PictureCanvas from '../views/PictureCanvas.svelte';
  import { pixelAspect, transformOf, WHOLE } from '../views/viewport.ts';
  import type { Batch } from './batch.svelte.ts';
  import { stepOf } from './means.ts';
  import { openScan } from './open-scan.ts';

  const { batch, index }: { batch: Batch; index: number } = $props();
  const shell = getShell();

  const BOX = { width: 56, height: 56 };
  const name = $derived(batch.names[index]);
  const result = $derived(batch.results.get(index));
  const levelled = $derived(result && 'report' in result ? result : undefined);
</script>

<tr>
  <td>
    {#if stepOf(result)}
      <input
        type="checkbox"
        aria-label="{name} in the mean"
        checked={!batch.leftOut.has(index)}
        onchange={() => batch.leftOut.delete(index) || batch.leftOut.add(index)}
      />
    {/if}
  </td>
  <td>
    {#if levelled}<VerdictLabel verdict={levelled.report.verdict} />{/if}
  </td>
  <td>
    <button class="quiet row" title="Open {name}" onclick={() => openScan(shell, batch, index)}>
      <span
        class="thumbnail"
        style:width="{BOX.width}px"
        style:height="{levelled ? BOX.height : 20}px"
      >
        {#if levelled}
          {@const { picture, image } = levelled.thumbnail}
          <PictureCanvas
            {picture}
            map="viridis"
            transform={transformOf(WHOLE, image, BOX, pixelAspect(image), 0)}
          />
        {/if}
      </span>
      <span class="name">{name}</span>
    </button>
  </td>
  {#if levelled}
    {@const { terraces, unitStep, unit } = levelled.report}
    {@const { warnings, notes } = remarksOf(levelled.report)}
    <td>{terraces.length}</td>
    <td><strong>{unitStep ? formatMeasured(unitStep.value, unitStep.std, unit) : '–'}</strong></td>
    <td class="notes">
      {#each warnings as { message } (message)}<p class="warning">{sentence(message)}</p>{/each}
      <p class="muted">{notes.map(({ message }) => sentence(message)).join(' ')}</p>
    </td>
  {:else}
    <td></td>
    <td></td>
    {#if result && 'error' in result}
      <td class="notes {result.cancelled ? 'muted' : 'error'}">{sentence(result.error)}</td>
    {:else}
      <td class="notes muted">Waiting…</td>
    {/if}
  {/if}
</tr>

<style>
  td {
    padding: 2px 8px;
    font-size: 12px;
  }
  td:first-child {
    padding: 0;
    text-align: center;
  }
  button {
    gap: 10px;
    width: 100%;
    height: auto;
    padding: 2px;
    color: var(--accent);
    text-align: left;
  }
  .thumbnail {
    position: relative;
    display: flex;
    flex: none;
    overflow: hidden;
  }
  .name,
  .notes {
    overflow-wrap: anywhere;
    text-align: left;
    white-space: normal;
  }
  .notes {
    padding-left: 24px;
    font-size: 11px;
  }
  .warning {
    margin: 3px 0;
    color: var(--warning);
  }
  .error {
    color: var(--danger);
  }
</style>
