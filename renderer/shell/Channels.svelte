<script lang="ts">
  import LinkButton from '../controls/LinkButton.svelte';
  import ChannelRow from './ChannelRow.svelte';
  import type { OpenFile } from './open-file.ts';
  import { getShell } from './shell.svelte.ts';

  const { file }: { file: OpenFile } = $props();
  const shell = getShell();

  /** A file with dozens of channels would bury the other files. */
  const MOST_UNFOLDED = 6;
  const FIRST_FEW = 2;

  let unfolded = $state(false);
  const folds = $derived(file.channels.length > MOST_UNFOLDED);
  const shown = $derived(
    file.documents.filter(
      (doc, index) =>
        !folds ||
        unfolded ||
        index < FIRST_FEW ||
        index === file.defaultChannel ||
        doc === shell.active ||
        doc.edited ||
        doc.hasResult,
    ),
  );
</script>

{#each shown as doc (doc)}
  <ChannelRow {doc} {file} />
{/each}
{#if folds}
  <LinkButton
    text={unfolded ? 'Show fewer channels' : `Show all ${file.channels.length} channels`}
    aria-expanded={unfolded}
    onclick={() => (unfolded = !unfolded)}
  />
{/if}
