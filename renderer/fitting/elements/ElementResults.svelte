<script lang="ts">
  import { electronVolts } from '../../../core/fitting/elements.ts';
  import type { FitReport } from '../../../core/fitting/types.ts';
  import Notice from '../../controls/Notice.svelte';
  import { status } from '../../shell/status.svelte.ts';
  import { sentence } from '../../shell/text.ts';
  import type { FittingDocument } from '../document.svelte.ts';
  import { addCandidate } from './actions.ts';
  import ElementTable from './ElementTable.svelte';
  import { datasetOf, featureLabel } from './features.ts';
  import { resultsOf } from './results.ts';

  const { doc, report }: { doc: FittingDocument; report: FitReport } = $props();

  const { analysis, signal, model, channel } = $derived(doc);
  const results = $derived(
    analysis && signal && resultsOf(analysis, model, report, datasetOf(channel, signal)),
  );
</script>

{#if results && signal}
  {#each results.warnings as warning, index (index)}
    <Notice kind="warning" text={sentence(warning)} />
  {/each}
  <ElementTable {doc} rows={results.rows} />
  {#if results.unexplained.length > 0}
    <div role="group" aria-label="Unexplained peaks">
      <h2>Unexplained peaks</h2>
      {#each results.unexplained as { energy, significance, candidates } (energy)}
        <div class="row">
          <span title="{Math.round(significance)} times the counting noise">
            {((energy * electronVolts(signal.unit)) / 1000).toFixed(2)} keV
          </span>
          {#each candidates as line (line)}
            <button
              aria-label="Add {featureLabel(line)}"
              title="Add this element and fit again"
              disabled={status.task !== undefined}
              onclick={() => doc.attempt(() => addCandidate(doc, line))}
            >
              + {featureLabel(line)}
            </button>
          {:else}
            <span class="muted">No line is near</span>
          {/each}
        </div>
      {/each}
    </div>
  {/if}
{/if}

<style>
  .row {
    flex-wrap: wrap;
    gap: 3px;
    margin-top: 2px;
    font-size: 11px;
  }
  span {
    min-width: 58px;
  }
  button {
    height: 20px;
    padding: 0 4px;
  }
</style>
