<script lang="ts">
  import type { Step } from '../../../core/processing/types.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import LinkButton from '../../controls/LinkButton.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { pick } from './picking.ts';
  import { STEP_NAMES } from './step-list.ts';
  import StepFields from './StepFields.svelte';

  const { doc, step, index }: { doc: TerraceDocument; step: Step; index: number } = $props();

  const { processor } = $derived(doc);
  let row: HTMLElement;

  async function toggle(box: HTMLInputElement): Promise<void> {
    const off = box.checked ? undefined : true;
    await processor.update(step, index, () => ({ off }));
    // The edit may have been refused.
    box.checked = !processor.steps[index]?.off;
  }

  /** The focus follows the step, so that the keyboard can move it on. */
  async function move(by: number, way: string): Promise<void> {
    await processor.swap(index, index + by);
    if (processor.error) return;
    const other = row?.parentElement?.children[index + by];
    const next = other?.querySelector<HTMLElement>(`[aria-label$=" ${way}"]:enabled`);
    (next ?? other?.querySelector('input'))?.focus();
  }
</script>

<li bind:this={row}>
  <div class="row head">
    <label class="row grow" class:muted={step.off}>
      <input
        type="checkbox"
        checked={!step.off}
        onchange={(event) => toggle(event.currentTarget)}
      />
      <span class="clip">{index + 1}. {STEP_NAMES[step.kind]}</span>
    </label>
    {#if step.kind === 'crop' || step.kind === 'points'}
      {@const { kind } = step}
      <LinkButton
        text="Pick again"
        aria-label="Pick again for step {index + 1}"
        onclick={() => pick(doc, kind, index)}
      />
    {/if}
    <IconButton
      icon="up"
      label="Move step {index + 1} up"
      disabled={index === 0}
      onclick={() => move(-1, 'up')}
    />
    <IconButton
      icon="down"
      label="Move step {index + 1} down"
      disabled={index === processor.steps.length - 1}
      onclick={() => move(1, 'down')}
    />
    <IconButton
      icon="close"
      label="Remove step {index + 1}"
      onclick={() => processor.remove(index)}
    />
  </div>
  {#if !step.off}<StepFields {doc} {step} {index} />{/if}
</li>

<style>
  li {
    padding: 1px 0 3px;
    border-bottom: 1px solid var(--line);
  }
  .head {
    gap: 0;
  }
  input {
    flex: none;
    margin: 0;
  }
</style>
