<script lang="ts">
  import Thumbnail from '../views/Thumbnail.svelte';
  import type { OpenFile } from './open-file.ts';
  import { getShell } from './shell.svelte.ts';

  const { file }: { file: OpenFile } = $props();
  const shell = getShell();

  const doc = $derived(shell.lastShown(file));
  const edited = $derived(file.documents.some((one) => one.edited));
</script>

<button
  class="quiet row grow"
  aria-label="Show {file.name}{edited ? ', unsaved' : ''}"
  title={file.path}
  onclick={() => (shell.active = doc)}
>
  {#if doc}<Thumbnail channel={doc.channel} side={24} />{/if}
  <span class="grow clip">{file.name}</span>
  {#if edited}<span title="Unsaved changes">●</span>{/if}
</button>

<style>
  button {
    height: 30px;
    padding: 0 3px;
    font-size: 11px;
    text-align: left;
  }
</style>
