<script lang="ts">
  import LinkButton from '../controls/LinkButton.svelte';
  import type { PictureFigure } from './picture-figure.ts';
  import PictureExport from './PictureExport.svelte';

  const { label, figure }: { label: string; figure?: () => PictureFigure | undefined } = $props();
  let shown = $state.raw<PictureFigure>();
</script>

<span>
  <LinkButton
    text="PNG"
    aria-label="{label} as PNG"
    title="Save or copy as a figure"
    disabled={!figure}
    onclick={() => (shown = figure?.())}
  />
</span>
{#if shown}<PictureExport name={label} figure={shown} onclose={() => (shown = undefined)} />{/if}

<style>
  span {
    position: absolute;
    right: 2px;
    bottom: 2px;
    display: flex;
    border-radius: 4px;
    background: var(--stage);
  }
</style>
