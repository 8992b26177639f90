<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import Channels from './Channels.svelte';
  import { closeFile } from './closing.ts';
  import CollapsedFile from './CollapsedFile.svelte';
  import FileToolbar from './FileToolbar.svelte';
  import type { Shell } from './shell.svelte.ts';
  import SignalSwitch from './SignalSwitch.svelte';
  import { count, sentence } from './text.ts';

  const { shell }: { shell: Shell } = $props();
</script>

<nav aria-label="Open files">
  <FileToolbar {shell} />
  <ul>
    {#if shell.batch}
      {@const { name, folders } = shell.batch}
      <li>
        <div class="row">
          <strong class="grow clip" title={folders.join('\n')}>{name}</strong>
          <IconButton icon="close" label="Close {name}" onclick={() => shell.closeBatch()} />
        </div>
        <button aria-current={!shell.active} onclick={() => (shell.active = undefined)}>
          Folder of {count(shell.batch.files.length, 'file')}
        </button>
      </li>
    {/if}
    {#each shell.files as file (file)}
      {@const inUse = file === shell.activeFile}
      <li class:collapsed={!inUse}>
        <div class="row">
          {#if inUse}
            <strong class="grow clip" title={file.path}>{file.name}</strong>
          {:else}
            <CollapsedFile {file} />
          {/if}
          <IconButton
            icon="close"
            label="Close {file.name}"
            onclick={() => closeFile(shell, file)}
          />
        </div>
        {#if inUse}
          {#each file.warnings as warning, index (index)}
            <Notice kind="warning" text={sentence(warning)} />
          {/each}
          {#if file.eitherSignal}<SignalSwitch {file} />{/if}
          <Channels {file} />
        {/if}
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    display: flex;
    flex: 0 0 208px;
    flex-direction: column;
    min-width: 0;
    border-right: 1px solid var(--line);
  }
  ul {
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 6px 6px 4px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .collapsed {
    padding-block: 2px;
  }
  strong {
    padding-left: 4px;
    font-size: 11px;
  }
</style>
