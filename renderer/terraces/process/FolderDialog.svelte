<script lang="ts">
  import { formatSteps } from '../../../core/processing/format-step.ts';
  import type { ProcessedFolder } from '../../../electron/ipc/types.ts';
  import Choice from '../../controls/Choice.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { bridge } from '../../shell/bridge.ts';
  import { status } from '../../shell/status.svelte.ts';
  import { baseName, count, messageOf, sentence } from '../../shell/text.ts';
  import type { TerraceDocument } from '../document.svelte.ts';

  const { doc, onclose }: { doc: TerraceDocument; onclose: () => void } = $props();

  const { steps } = $derived(doc.processor);
  const channels = $derived({ height: 'The height channel of each file', named: doc.channel.name });
  let channel = $state<keyof typeof channels>('height');
  let running = $state(false);
  let progress = $state.raw<{ label: string; fraction: number }>();
  let report = $state.raw<ProcessedFolder>();
  let error = $state<string>();

  const cancel = (): void => void bridge.cancel();

  function describe({ files, written, failures, out }: ProcessedFolder): string {
    const skipped = files - written - failures.length;
    const ending = skipped > 0 ? ` Cancelled with ${skipped} still to do.` : '';
    return `Wrote ${written} of ${count(files, 'file')} to ${out}.${ending}`;
  }

  async function start(): Promise<void> {
    report = error = progress = undefined;
    running = true;
    const task = {
      owner: doc,
      cancel,
      get label(): string {
        return progress?.label ?? 'Processing a folder…';
      },
      get fraction(): number | undefined {
        return progress?.fraction;
      },
    };
    const stopWatching = bridge.on.progress(({ iteration: done, maxIterations: all }) => {
      progress = { label: `Processed ${done} of ${count(all, 'file')}`, fraction: done / all };
    });
    try {
      const name = channel === 'named' ? doc.channel.name : undefined;
      report = (await status.run(task, () => bridge.processFolder({ steps, name }))) ?? undefined;
      if (report) status.message = describe(report);
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      stopWatching();
      running = false;
    }
  }

  // Nothing else would show its report.
  $effect(() => () => running && cancel());
</script>

<Dialog title="Apply the steps to a folder" width={480} {onclose}>
  <p class="field"><span>Steps</span>{formatSteps(steps).join('; ')}</p>
  <Choice
    label="Channel"
    options={channels}
    value={channel}
    onchange={(value) => (channel = value)}
  />
  <p class="muted">
    Each scan is written as a TIFF to a second folder, and is itself never changed. This scan’s mask
    and calibration are not used, and no terraces are fitted.
  </p>
  {#if error}<Notice text={error} />{/if}
  {#if report}
    <p class="report" data-testid="folder-report">{describe(report)}</p>
    {#if report.failures.length > 0}
      <h2>{count(report.failures.length, 'file')} failed</h2>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <ul class="report" aria-label="Files that failed" tabindex="0">
        {#each report.failures as { file, error } (file)}
          <li><b>{baseName(file)}</b>: {sentence(error)}</li>
        {/each}
      </ul>
    {/if}
  {/if}
  {#if running}
    <div class="row">
      <progress class="grow" aria-label="Files processed" value={progress?.fraction ?? 0}
      ></progress>
      {progress?.label}
    </div>
  {/if}
  <button class:primary={!running} onclick={running ? cancel : start}>
    {running ? 'Stop after this file' : 'Choose the folders…'}
  </button>
</Dialog>

<style>
  .report {
    overflow-wrap: anywhere;
    user-select: text;
  }
  ul {
    max-height: 200px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
</style>
