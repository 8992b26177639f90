<script lang="ts">
  import { formatQuantity } from '../../core/data/units.ts';
  import { whyUnusable } from '../../core/results/folder-mean.ts';
  import { bridge } from '../shell/bridge.ts';
  import FactList from '../shell/FactList.svelte';
  import type { Fact } from '../shell/facts.ts';
  import { Query } from '../shell/query.svelte.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import VerdictLabel from '../terraces/VerdictLabel.svelte';
  import type { Batch } from './batch.svelte.ts';
  import { openScan } from './open-scan.ts';
  import Remarks from './Remarks.svelte';
  import ScanPicture from './ScanPicture.svelte';
  import { describeStep, reportOf, settingsOf, verdictOf, type Scan } from './scans.ts';

  const { batch, scan }: { batch: Batch; scan: Scan } = $props();
  const shell = getShell();

  const report = $derived(reportOf(scan));
  const verdict = $derived(verdictOf(scan));
  const ticked = $derived(batch.isTicked(scan));
  const large = new Query(
    () => scan.thumbnail && { index: scan.index, fitted: report !== undefined },
    ({ index }) => bridge.previewScan({ index }),
  );
  /** The small picture stands in until the large one of this very scan has come. */
  const picture = $derived(
    large.answer?.request.index === scan.index ? large.answer.value : scan.thumbnail,
  );
  const facts = $derived.by((): Fact[] => {
    if (!scan.facts || !picture) return [];
    const { name, unit, width, height, pixelSize } = scan.facts;
    const more = {
      Channel: name,
      Pixels: pixelSize && `${width} × ${height}`,
      'Colours span': formatQuantity(picture.span, unit),
      Terraces: report && String(report.terraces),
    };
    return [...settingsOf(scan), ...Object.entries(more).filter((fact): fact is Fact => !!fact[1])];
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<section aria-label="Preview" tabindex="0">
  <div class="row">
    <strong class="grow clip" title={batch.files[scan.index]}>{scan.name}</strong>
    <button
      title="Or press Enter in the gallery"
      onclick={() => openScan(shell, batch, scan.index)}
    >
      Open scan
    </button>
  </div>
  {#if picture}<div class="picture">
      <ScanPicture thumbnail={picture} facts={scan.facts} />
    </div>{/if}
  {#if report && verdict}
    <div class="row result">
      <strong class="step">{describeStep(scan) ?? ''}</strong>
      <VerdictLabel {verdict} />
    </div>
    {#if ticked === undefined}
      <p class="muted">Left out of the mean: {whyUnusable(report)}.</p>
    {:else}
      <label class="row">
        <input
          type="checkbox"
          checked={ticked}
          onchange={() => batch.ticks.set(scan.index, !ticked)}
        />
        Include in the mean
      </label>
    {/if}
  {/if}
  <FactList {facts} />
  <Remarks {scan} />
</section>

<style>
  section {
    display: grid;
    flex: 0 0 clamp(280px, 33%, 540px);
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
    min-width: 0;
    padding: 8px 10px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
  }
  .picture {
    justify-self: center;
    width: min(100%, 44vh);
  }
  .result {
    flex-wrap: wrap;
    justify-content: space-between;
  }
  .step {
    font-size: 17px;
    user-select: text;
  }
  .step:empty {
    display: none;
  }
  input {
    margin: 0;
  }
</style>
