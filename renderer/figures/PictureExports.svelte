<script lang="ts">
  import type { ExportEntry } from './export-entries.ts';
  import ExportEntries from './ExportEntries.svelte';
  import type { PictureFigure } from './picture-figure.ts';

  const { label, figure }: { label: string; figure?: () => PictureFigure | undefined } = $props();
  let shown = $state.raw<PictureFigure>();

  const entries: ExportEntry[] = $derived(
    figure ? [{ kind: 'picture', label, run: () => (shown = figure()) }] : [],
  );
</script>

<ExportEntries {entries} />
{#if shown}
  {#await import('./PictureExport.svelte') then { default: PictureExport }}
    <PictureExport name={label} figure={shown} onclose={() => (shown = undefined)} />
  {/await}
{/if}
