<script lang="ts">
  import { formatMeasured } from '../../core/data/units.ts';
  import Notice from '../controls/Notice.svelte';
  import { sentence, shortNumber } from '../shell/text.ts';
  import { describeDecay, describeStop } from './results.ts';
  import TerraceTable from './TerraceTable.svelte';
  import { isOutdated, type Work } from './work.ts';

  const { work, unit }: { work: Work; unit: string } = $props();
  const report = $derived(work.fit?.report);
</script>

<section aria-label="Results">
  {#if report}
    {#if isOutdated(work)}
      <Notice kind="warning" text="The settings have changed since this fit." />
    {/if}
    <div class="row">
      <h2 class="grow">Unit step</h2>
      {#if report.unitStep}
        <strong data-testid="unit-step">
          {formatMeasured(report.unitStep.value, report.unitStep.std, unit)}
        </strong>
      {:else}
        <span class="muted">none determined</span>
      {/if}
    </div>
    {#each report.warnings as warning, index (index)}
      <Notice kind="warning" text={sentence(warning)} />
    {/each}
    <TerraceTable {report} {unit} />
    <div class="muted notes">
      <p>{describeStop(report)}, on {report.pixels.toLocaleString('en')} pixels</p>
      <p>Log-likelihood {shortNumber(report.logLikelihood, 8)}</p>
      {#each report.background.decay as term, index (index)}
        <p>{describeDecay(term, unit)}</p>
      {/each}
      {#if !unit}<p>The file gives no unit; heights are its own numbers.</p>{/if}
    </div>
  {:else}
    <p class="muted">Fit to level the scan and measure its terraces.</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1 0 36%;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
    padding: 2px 10px 8px;
    overflow-y: auto;
    user-select: text;
  }
  strong {
    font-size: 17px;
  }
  .notes {
    font-size: 11px;
  }
</style>
