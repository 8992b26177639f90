<script lang="ts">
  import { formatMeasured } from '../../core/data/units.ts';
  import { remarksOf } from '../../core/results/remarks.ts';
  import { removedFaults } from '../../core/results/removed.ts';
  import { terraceTable } from '../../core/results/csv-tables.ts';
  import { findingsShown } from '../../core/results/shown-tables.ts';
  import LinkButton from '../controls/LinkButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import CsvButton from '../shell/CsvButton.svelte';
  import { status } from '../shell/status.svelte.ts';
  import { shortNumber } from '../shell/text.ts';
  import Corrections from './correct/Corrections.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import FindingTable from './FindingTable.svelte';
  import { readingPins } from './pins.ts';
  import RemarkItem from './RemarkItem.svelte';
  import { describeDecay, describeStop, NO_UNIT } from './results.ts';
  import SurfaceFacts from './SurfaceFacts.svelte';
  import TerraceTable from './TerraceTable.svelte';
  import VerdictLabel from './VerdictLabel.svelte';
  import { isOutdated } from './work.ts';

  const { doc }: { doc: TerraceDocument } = $props();
  const { work } = $derived(doc);
  const { unit, zFactor, width, height } = $derived(doc.channel);
  const imagePixels = $derived((width * height).toLocaleString('en'));
  const report = $derived(work.fit?.report);
  const correctable = $derived(doc.handsFree && report?.approach === 'hands-free');
  const busy = $derived(status.task !== undefined);
</script>

<section aria-label="Results">
  {#if report}
    {@const { warnings, notes } = remarksOf(report)}
    {@const findings = findingsShown(report, unit)}
    {@const removed = removedFaults(report.background)}
    <header>
      <div class="row">
        <h2 class="grow">Unit step</h2>
        {#if report.unitStep}
          <strong data-testid="unit-step">
            {formatMeasured(report.unitStep.value, report.unitStep.std, unit)}
          </strong>
        {:else}
          <span class="muted">none determined</span>
        {/if}
        <CsvButton name="Terraces" table={() => terraceTable(report, unit)} />
      </div>
      <div class="row verdict">
        <h2 class="grow">Verdict</h2>
        <VerdictLabel verdict={report.verdict} />
      </div>
    </header>
    {#if isOutdated(work)}
      <Notice kind="warning" text="The settings have changed since this fit." />
    {/if}
    {#each warnings as remark (remark.message)}<RemarkItem {doc} {remark} kind="warning" />{/each}
    {#if report.localStep}
      <p class="row muted" title="Measured from the jumps across the step edges alone, as a check">
        <span class="grow">Step at the edges alone</span>
        {formatMeasured(report.localStep.value, report.localStep.std, unit)}
      </p>
    {/if}
    {#each readingPins(doc.settings, unit) as { setting, text } (setting)}
      <p class="row">
        <span class="grow">Pinned: {text}</span>
        <LinkButton
          text="Clear"
          aria-label="Clear the pin: {text}"
          title="Let Ledge choose, and level again"
          disabled={busy}
          onclick={() => doc.correct({ [setting]: undefined })}
        />
      </p>
    {/each}
    {#if zFactor}
      <p class="muted">
        Calibrated: the file’s heights × {shortNumber(zFactor, 6)}. The errors leave out that of
        this factor.
      </p>
    {/if}
    {#each notes as remark (remark.message)}<RemarkItem {doc} {remark} kind="note" />{/each}
    {#each findings as table (table.title)}<FindingTable {...table} />{/each}
    {#if findings.length > 0}<h2>Terraces</h2>{/if}
    <TerraceTable
      {report}
      {unit}
      selected={doc.selection.terraces}
      boxes={correctable && report.terraces.length > 1}
      onselect={(row, adding) => doc.selection.toggle(row, adding)}
    />
    {#if correctable}<Corrections {doc} />{/if}
    <SurfaceFacts {doc} />
    <div class="muted notes">
      {#if report.approach === 'hands-free'}
        <p>
          {describeStop(report)}, on {report.pixels.toLocaleString('en')} pixels of {imagePixels}
        </p>
      {:else}
        <p>{describeStop(report)}, on {report.pixels.toLocaleString('en')} pixels</p>
        <p>Log-likelihood {shortNumber(report.logLikelihood, 8)}</p>
      {/if}
      {#each report.background.decay as term, index (index)}
        <p>Creep: {describeDecay(term, unit)}</p>
      {/each}
      {#if removed.length > 0}<p>Removed: {removed.join(', ')}</p>{/if}
      {#if !unit}<p>{NO_UNIT}</p>{/if}
    </div>
  {:else if work.skipFit}
    <p class="muted empty">The terrace fit is switched off under Process.</p>
  {:else if doc.waiting}
    <p class="muted empty">
      This scan is levelled as soon as the running task ends, or you cancel it.
    </p>
  {:else}
    <p class="muted empty">
      {doc.live ? 'Levelling…' : 'Fit to level the scan and measure its terraces.'}
    </p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1 0 30%;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
    padding: 0 10px 8px;
    overflow-y: auto;
    scroll-padding-top: 60px;
    user-select: text;
  }
  strong {
    font-size: 19px;
  }
  header {
    position: sticky;
    z-index: 1;
    top: 0;
    padding: 6px 0 4px;
    margin-bottom: -4px;
    background: var(--panel);
  }
  .verdict {
    font-size: 14px;
  }
  .empty {
    padding-top: 10px;
  }
  .notes {
    font-size: 11px;
  }
</style>
