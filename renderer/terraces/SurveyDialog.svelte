<script lang="ts">
  import { surveyTable } from '../../core/results/csv-tables.ts';
  import { onMount } from 'svelte';
  import { displayScale, formatMeasured, formatQuantity } from '../../core/data/units.ts';
  import type { Measured, SurveyRow } from '../../core/terraces/types.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import CsvButton from '../shell/CsvButton.svelte';
  import { status } from '../shell/status.svelte.ts';
  import { messageOf } from '../shell/text.ts';
  import PlotView from '../views/PlotView.svelte';
  import { withUnit } from '../views/scale.ts';
  import { survey } from './actions.ts';
  import type { TerraceDocument } from './document.svelte.ts';
  import { surveyPlot, valuesOf } from './survey.ts';

  const { doc, step, onclose }: { doc: TerraceDocument; step: Measured; onclose: () => void } =
    $props();

  let rows = $state.raw<SurveyRow[]>();
  let error = $state<string>();
  const { unit } = $derived(doc.channel);
  const scale = $derived(displayScale(step.value, unit));
  const report = $derived(doc.work.fit?.report);

  onMount(() => {
    let running = true;
    void survey(doc)
      .then(
        (found) => (rows = found),
        (failure) => (error = messageOf(failure)),
      )
      .finally(() => (running = false));
    return () => running && status.task?.cancel?.();
  });
</script>

{#snippet cell(row?: SurveyRow)}
  {#if row}
    <td
      class:fitted={row.degree === report?.background.degree && row.edgeWidth === report.edgeWidth}
      title="Residual {formatQuantity(row.residual, unit)}, on {row.pixels.toLocaleString(
        'en',
      )} pixels"
    >
      {formatMeasured(row.unitStep.value * scale.factor, row.unitStep.std * scale.factor, '')}
    </td>
  {:else}<td>–</td>{/if}
{/snippet}

<Dialog title="Survey of the unit step" width={720} {onclose}>
  {#if error}
    <Notice text={error} />
  {:else if rows}
    {@const widths = valuesOf(rows, 'edgeWidth')}
    <div class="plot"><PlotView plot={surveyPlot(rows, step, unit)} label="Survey" /></div>
    <table aria-label={withUnit('Unit step', scale.unit)}>
      <thead>
        <tr>
          <th>Degree</th>
          {#each widths as width (width)}<th>Edge {width} px</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each valuesOf(rows, 'degree') as degree (degree)}
          <tr>
            <td>{degree}</td>
            {#each widths as width (width)}
              {@render cell(rows.find((row) => row.degree === degree && row.edgeWidth === width))}
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
    <div class="row">
      <p class="muted grow">
        {withUnit('The unit step', scale.unit)} by least squares, with its sampling error alone. Click
        the legend to show or hide a line. The marked cell has the degree and edge width of the fit, which
        reports
        {formatMeasured(step.value, step.std, unit)}.
      </p>
      <CsvButton name="Survey" table={() => surveyTable(rows ?? [], unit)} />
    </div>
  {:else}
    <p class="muted">Fitting each degree and edge width…</p>
  {/if}
</Dialog>

<style>
  .plot {
    display: flex;
    flex: 0 0 260px;
  }
  table {
    user-select: text;
  }
  .fitted {
    background: var(--selected);
    font-weight: 600;
  }
</style>
