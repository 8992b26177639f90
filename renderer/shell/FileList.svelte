<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import { describeSize } from '../views/scale.ts';
  import type { Shell } from './shell.svelte.ts';
  import { sentence } from './text.ts';

  const { shell }: { shell: Shell } = $props();
</script>

<nav aria-label="Open files">
  <div class="toolbar">
    <IconButton icon="open" label="Open" onclick={() => shell.run('open')} />
    <IconButton icon="save" label="Save" onclick={() => shell.run('save')} />
    <IconButton
      icon="export"
      label="Export results"
      disabled={!shell.active?.hasResult}
      onclick={() => shell.run('export')}
    />
    <span class="grow"></span>
    <IconButton
      icon="undo"
      label="Undo"
      disabled={!shell.active?.canUndo}
      onclick={() => shell.run('undo')}
    />
    <IconButton
      icon="redo"
      label="Redo"
      disabled={!shell.active?.canRedo}
      onclick={() => shell.run('redo')}
    />
  </div>
  <ul>
    {#each shell.files as file (file)}
      <li>
        <div class="row">
          <strong class="grow clip" title={file.path}>{file.name}</strong>
          <IconButton icon="close" label="Close {file.name}" onclick={() => shell.close(file)} />
        </div>
        {#each file.documents as doc (doc)}
          <button
            class="quiet channel"
            aria-current={doc === shell.active}
            onclick={() => (shell.active = doc)}
          >
            <span class="row">
              <span class="grow clip" title={doc.channel.name}>{doc.channel.name}</span>
              {#if doc.edited}<span role="img" aria-label="unsaved" title="Unsaved changes">
                  ●
                </span>{/if}
            </span>
            {#each describeSize(doc.channel) as line (line)}
              <small class="muted">{line}</small>
            {/each}
          </button>
        {/each}
        {#each file.warnings as warning, index (index)}
          <Notice kind="warning" text={sentence(warning)} />
        {/each}
      </li>
    {/each}
  </ul>
</nav>

<style>
  nav {
    display: flex;
    flex: 0 0 184px;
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
  strong {
    padding-left: 4px;
    font-size: 11px;
  }
  .channel {
    height: auto;
    padding: 4px 8px;
    text-align: left;
  }
  small {
    display: block;
    font-size: 11px;
  }
</style>
