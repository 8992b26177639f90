<script lang="ts">
  import { status } from '../shell/status.svelte.ts';
  import CalibrationDialog from './CalibrationDialog.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import SurveyDialog from './SurveyDialog.svelte';
  import { isOutdated, type Work } from './work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const busy = $derived(status.task !== undefined);
  const step = $derived(isOutdated(doc.work) ? undefined : doc.work.fit?.report.unitStep);
  const needsStep = $derived(
    step ? undefined : 'This needs a unit step, fitted with the present settings',
  );
  /** A dialog is about one state of the work, and closes when that changes. */
  let opened = $state.raw<{ dialog: 'survey' | 'calibration'; work: Work }>();
  const onclose = (): void => (opened = undefined);

  $effect(() => {
    if (opened && opened.work !== doc.work) onclose();
  });
</script>

<div class="row">
  <button
    class="primary grow"
    disabled={busy}
    title="Start afresh, with the settings above"
    onclick={() => doc.fit('afresh')}
  >
    {doc.handsFree && doc.hasResult ? 'Refit' : 'Fit'}
  </button>
  {#if doc.handsFree}
    <button
      disabled={busy || !step}
      title={needsStep ?? 'How the step moves with degree and edge width'}
      onclick={() => (opened = { dialog: 'survey', work: doc.work })}
    >
      Survey…
    </button>
  {:else}
    <button
      disabled={busy || !doc.hasResult}
      title="Go on from the current fit, with the settings above"
      onclick={() => doc.fit('current')}
    >
      Refit from current
    </button>
  {/if}
  <button
    disabled={busy || !step}
    title={needsStep ?? 'Compare the step with a known one'}
    onclick={() => (opened = { dialog: 'calibration', work: doc.work })}
  >
    Calibrate z…
  </button>
</div>
{#if step && opened?.dialog === 'survey'}
  <SurveyDialog {doc} {step} {onclose} />
{:else if step && opened?.dialog === 'calibration'}
  <CalibrationDialog {doc} {step} {onclose} />
{/if}

<style>
  div {
    padding: 8px 10px;
    border-top: 1px solid var(--line);
  }
  button {
    height: 28px;
  }
</style>
