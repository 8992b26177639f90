<script lang="ts">
  import Tabs from '../controls/Tabs.svelte';
  import type { OpenFile } from './open-file.ts';
  import { reopenAs } from './opening.ts';
  import { getShell } from './shell.svelte.ts';

  const { file }: { file: OpenFile } = $props();
  const shell = getShell();
</script>

<div class="row" title="The file does not say which it holds">
  <span class="muted grow">Read as</span>
  <Tabs
    label="Read as"
    options={{ image: 'Picture', spectrum: 'Spectra' }}
    value={file.channels[file.defaultChannel].signal}
    onchange={(signal) => reopenAs(shell, file, signal)}
  />
</div>

<style>
  div {
    gap: 0;
    padding-left: 4px;
  }
</style>
