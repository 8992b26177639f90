<script lang="ts">
  import { onMount } from 'svelte';
  import { bridge } from './bridge.ts';
  import { runCommand } from './commands.ts';
  import { openPaths } from './opening.ts';
  import type { Shell } from './shell.svelte.ts';
  import { baseName } from './text.ts';

  const { shell }: { shell: Shell } = $props();
  let changed = $state.raw<string[]>();

  onMount(() => bridge.on.recentFiles((paths) => (changed = paths)));
</script>

{#snippet files(title: string, paths: string[], note: (path: string) => string)}
  {#if paths.length > 0}
    <section aria-label={title}>
      <h2>{title}</h2>
      {#each paths as path (path)}
        <button class="quiet row" title={path} onclick={() => openPaths(shell, [path])}>
          <span class="name clip">{baseName(path)}</span>
          <span class="muted grow clip">{note(path)}</span>
        </button>
      {/each}
    </section>
  {/if}
{/snippet}

<div class="welcome">
  <div class="card">
    <header class="row">
      <svg viewBox="0 0 44 32" aria-hidden="true"><path d="M2 29h13V17h14V5h13" /></svg>
      <div>
        <h1>Ledge</h1>
        <p class="muted">Level scans and measure their steps, or fit spectra and images.</p>
      </div>
    </header>
    <div class="drop">
      <div class="row">
        <button class="primary" onclick={() => runCommand(shell, 'open')}>Open…</button><button
          onclick={() => runCommand(shell, 'batch')}
        >
          Level a folder…
        </button>
      </div>
      <p class="muted">or drop a scan, a spectrum, a session or a folder of scans here</p>
    </div>
    {#await bridge.startPage() then { recent, samples }}
      {@render files('Recent files', changed ?? recent, (path) =>
        path.slice(0, -baseName(path).length),
      )}
      {@render files('Samples', samples, () => 'Simulated, not measured')}
    {/await}
    <p class="muted help">
      New to Ledge? <button onclick={() => runCommand(shell, 'manual')}>Read the manual</button> or press
      F1 at any time.
    </p>
  </div>
</div>

<style>
  .welcome {
    display: grid;
    flex: 1;
    place-items: center;
    overflow-y: auto;
    background: var(--stage);
  }
  .card {
    display: grid;
    grid-template-columns: 520px;
    gap: 20px;
    padding: 20px;
  }
  header {
    gap: 16px;
  }
  svg {
    width: 52px;
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 4;
  }
  h1 {
    margin: 0;
    font-size: 22px;
  }
  .drop {
    display: grid;
    gap: 10px;
    justify-items: center;
    padding: 32px;
    border: 1px dashed var(--muted);
    border-radius: 8px;
    background: var(--panel);
  }
  .drop button {
    height: 32px;
    padding: 0 20px;
  }
  h2 {
    margin: 0 8px 4px;
  }
  section button {
    gap: 12px;
    width: 100%;
    text-align: left;
  }
  .help {
    margin: 0 8px;
  }
  .name {
    min-width: 160px;
    max-width: 70%;
    color: var(--accent);
  }
</style>
