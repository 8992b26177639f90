<!-- Lists entries in the Export menu. In a dialog, from which that cannot be reached, they are buttons. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import LinkButton from '../controls/LinkButton.svelte';
  import { fullName, offered, shortName, type ExportEntry } from './export-entries.ts';

  const { entries }: { entries: ExportEntry[] } = $props();
  let anchor: HTMLElement;
  let inDialog = $state(false);

  // The menu is handed copies. Were it to read the props, it could do so as their view goes away.
  $effect(() => {
    const current = entries;
    if (anchor.closest('dialog')) inDialog = true;
    else untrack(() => offered.set(anchor, current));
  });
  $effect(() => {
    const key = anchor;
    return () => offered.delete(key);
  });
</script>

<span hidden bind:this={anchor}></span>
{#if inDialog}
  {#each entries as entry, index (index)}
    {@const name = fullName(entry)}
    <LinkButton
      text={shortName(entry)}
      aria-label={name}
      title="Export {name}"
      onclick={entry.run}
    />
  {/each}
{/if}
