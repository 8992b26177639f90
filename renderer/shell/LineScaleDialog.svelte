<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import type { ChannelDocument } from './document.svelte.ts';
  import { status } from './status.svelte.ts';
  import { messageOf } from './text.ts';

  const { doc, onclose }: { doc: ChannelDocument; onclose: () => void } = $props();

  const { width: spectra, columnStep } = $derived(doc.channel);
  let typed = $state<number>();
  let error = $state<string>();
  const spacing = $derived(typed ?? columnStep);

  function apply({ currentTarget }: { currentTarget: HTMLElement }): void {
    // A field that has just refused its text holds another value than the one that was meant.
    if (currentTarget.closest('dialog')?.querySelector('.field + [role=alert]')) return;
    if (!typed) return onclose();
    doc
      .calibrate({ pixelSize: [typed, typed] })
      .then(onclose, (failure) => (error = messageOf(failure)));
  }
</script>

<Dialog title="Scale" width={400} {onclose}>
  {#each [['Line length', spectra], ['Spacing', 1]] as const as [label, spacings] (label)}
    <NumberField
      {label}
      unit="nm"
      factor={1e9}
      above={0}
      placeholder="Not given"
      value={spacing && spacing * spacings}
      onchange={(length) => (typed = length / spacings)}
      onclear={() => (typed = undefined)}
    />
  {/each}
  <p class="muted">
    The line’s {spectra} spectra each take one spacing of its length. Sessions and exports hold the new
    scale. The file is not changed.
  </p>
  {#if error}<Notice text={error} />{/if}
  <button class="primary" disabled={status.task !== undefined} onclick={apply}>Apply</button>
</Dialog>
