<!-- Lists entries in the Export menu. In a dialog, from which that cannot be reached, they are buttons. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import LinkButton from '../controls/LinkButton.svelte';
  import { fullName, offered, shortName, type ExportEntry } from './export-entries.ts';

  const { entries }: { entries: ExportEntry[] } = $props();
  let inDialog = $state(false);

  function offer(anchor: HTMLElement): (() => void) | undefined {
    if (anchor.closest('dialog')) return void (inDialog = true);
    const current = (): ExportEntry[] => entries;
    untrack(() => offered.add(current));
    return () => offered.delete(current);
  }
</script>

<span hidden {@attach offer}></span>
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
