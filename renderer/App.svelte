<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import BatchView from './batch/BatchView.svelte';
  import CompositionWorkspace from './composition/CompositionWorkspace.svelte';
  import { CompositionDocument } from './composition/document.svelte.ts';
  import Notice from './controls/Notice.svelte';
  import { FittingDocument } from './fitting/document.svelte.ts';
  import FittingWorkspace from './fitting/FittingWorkspace.svelte';
  import { MapDocument } from './fitting/maps/document.svelte.ts';
  import { bridge } from './shell/bridge.ts';
  import { enabledCommands, runCommand } from './shell/commands.ts';
  import { failures } from './shell/failures.svelte.ts';
  import FileList from './shell/FileList.svelte';
  import { firstWorkspace } from './shell/first-workspace.ts';
  import Offers from './shell/Offers.svelte';
  import { openPaths, startShell } from './shell/opening.ts';
  import { setShell, Shell } from './shell/shell.svelte.ts';
  import StatusBar from './shell/StatusBar.svelte';
  import { baseName } from './shell/text.ts';
  import Welcome from './shell/Welcome.svelte';
  import { TerraceDocument } from './terraces/document.svelte.ts';
  import TerraceWorkspace from './terraces/TerraceWorkspace.svelte';

  const shell = new Shell((channel, file, workspace = firstWorkspace(channel, file)) => {
    if (workspace === 'terraces') return new TerraceDocument(channel, file.session);
    if (workspace === 'composition') return new CompositionDocument(channel, file.session);
    const many = channel.grid.rows * channel.grid.columns > 1;
    return new (many ? MapDocument : FittingDocument)(channel, file.session);
  });
  setShell(shell);
  const name = $derived(
    baseName(shell.active?.savedPath ?? shell.activeFile?.name ?? shell.batch?.name ?? ''),
  );

  onMount(() => bridge.on.command((command) => runCommand(shell, command)));
  onMount(() => bridge.on.openFiles((paths) => openPaths(shell, paths)));
  onMount(() => void startShell(shell));
  // As text, so that the menus hear only of a change.
  const commands = $derived(JSON.stringify(enabledCommands(shell)));
  $effect(() => void bridge.enableCommands({ commands: JSON.parse(commands) }));
  $effect(() => shell.autosave.follow());
  $effect(() => void bridge.setEdited({ edited: shell.edited }));
  // A file's other height channels are levelled when they are first shown.
  $effect(() => {
    const { active } = shell;
    untrack(() => active && ['m', ''].includes(active.channel.unit) && active.begin?.());
  });

  function openDropped(event: DragEvent): void {
    event.preventDefault();
    const files = [...(event.dataTransfer?.files ?? [])];
    void openPaths(shell, files.map((file) => bridge.pathOf(file)).filter(Boolean));
  }
</script>

<svelte:head>
  <title>{name ? `${shell.active?.edited ? '• ' : ''}${name} – Ledge` : 'Ledge'}</title>
</svelte:head>
<svelte:window ondragover={(event) => event.preventDefault()} ondrop={openDropped} />

<div class="app">
  {#if failures.text}
    <Notice text={failures.text} ondismiss={() => failures.clear()} />
  {/if}
  {#if shell.autosave.problem}
    <Notice text={shell.autosave.problem} ondismiss={() => (shell.autosave.problem = undefined)} />
  {/if}
  {#if shell.offers.length > 0}<Offers {shell} />{/if}
  <main>
    {#if shell.active || shell.batch}
      <h1>{name}</h1>
      <FileList {shell} />
      {#key shell.active}
        {#if shell.active instanceof TerraceDocument}
          <TerraceWorkspace doc={shell.active} />
        {:else if shell.active instanceof FittingDocument}
          <FittingWorkspace doc={shell.active} />
        {:else if shell.active instanceof CompositionDocument}
          <CompositionWorkspace doc={shell.active} />
        {:else if shell.batch}
          <BatchView batch={shell.batch} />
        {/if}
      {/key}
    {:else}
      <Welcome {shell} />
    {/if}
  </main>
  <StatusBar />
</div>
{#if shell.manual !== undefined}
  {#await import('./shell/help/Manual.svelte') then { default: Manual }}
    <Manual heading={shell.manual ?? ''} onclose={() => (shell.manual = undefined)} />
  {/await}
{/if}

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100vh;
  }
  /* For screen readers; the title bar shows it. */
  h1 {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  main {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
