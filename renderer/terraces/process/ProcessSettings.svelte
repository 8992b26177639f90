<script lang="ts">
  import LinkButton from '../../controls/LinkButton.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Section from '../../controls/Section.svelte';
  import { status } from '../../shell/status.svelte.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import FolderDialog from './FolderDialog.svelte';
  import FourierDialog from './FourierDialog.svelte';
  import { draftOf, pick } from './picking.ts';
  import { NEW_STEPS, STEP_NAMES, stepToType } from './step-list.ts';
  import StepRow from './StepRow.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const { processor } = $derived(doc);
  const active = $derived(processor.steps.filter(({ off }) => !off));
  const draft = $derived(draftOf(doc));
  const summary = $derived.by(() => {
    if (processor.pending > 0) return 'working…';
    const names = active.map(({ kind }) => STEP_NAMES[kind].toLowerCase()).join(', ') || 'none';
    return doc.work.skipFit ? `no terrace fit; ${names}` : names;
  });
  let chosen = $state('Plane');
  let dialog = $state<'fourier' | 'folder'>();
  const onclose = (): void => (dialog = undefined);

  function add(): void {
    const step = NEW_STEPS[chosen];
    if (step === 'notch') dialog = 'fourier';
    else if (typeof step === 'string') pick(doc, step);
    else void processor.put(step);
  }

  function typeInstead(kind: 'crop' | 'points'): void {
    doc.picking = undefined;
    void processor.put(stepToType(kind, doc.channel));
  }
</script>

<Section title="Process" {summary} reveal={Boolean(processor.error ?? processor.note)}>
  <ol aria-label="Steps" aria-busy={processor.pending > 0}>
    {#each processor.steps as step, index (index)}<StepRow {doc} {step} {index} />{/each}
  </ol>
  {#if processor.error && dialog !== 'fourier'}
    <Notice text={processor.error} ondismiss={() => processor.clearMessages()} />
  {:else if processor.note}
    <Notice kind="warning" text={processor.note} ondismiss={() => processor.clearMessages()} />
  {/if}
  {#if draft}
    {@const { kind } = draft}
    <div class="row">
      <p class="grow">{doc.picking?.hint}</p>
      {#if !draft.replaces}<LinkButton text="Type instead" onclick={() => typeInstead(kind)} />{/if}
      <LinkButton text="Stop picking" onclick={() => (doc.picking = undefined)} />
    </div>
  {/if}
  <div class="row">
    <select class="grow" aria-label="Step to add" bind:value={chosen}>
      {#each Object.keys(NEW_STEPS) as name (name)}<option>{name}</option>{/each}
    </select>
    <button onclick={add}>Add step</button>
  </div>
  <div class="row last">
    <label class="row grow" title="Switch it off to work with the processed scan alone">
      <input
        type="checkbox"
        checked={!doc.work.skipFit}
        onchange={(event) => doc.setSkipFit(!event.currentTarget.checked)}
      />
      Then fit terraces
    </label>
    <button onclick={() => (dialog = 'fourier')}>Fourier…</button>
    <button
      disabled={active.length === 0 || status.task !== undefined}
      onclick={() => (dialog = 'folder')}
    >
      Apply to a folder…
    </button>
  </div>
</Section>
{#if dialog === 'fourier'}
  <FourierDialog {doc} {onclose} />
{:else if dialog === 'folder'}
  <FolderDialog {doc} {onclose} />
{/if}

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  input {
    flex: none;
    margin: 0;
  }
  .last button {
    padding: 0 5px;
  }
  label {
    white-space: nowrap;
  }
</style>
