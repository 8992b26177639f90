<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import type { ExportEntry } from '../figures/export-entries.ts';
  import ExportMenu from '../figures/ExportMenu.svelte';
  import { exportActions, runCommand } from './commands.ts';
  import { exportActiveReport } from './saving.ts';
  import type { Shell } from './shell.svelte.ts';

  const { shell }: { shell: Shell } = $props();

  const entries = $derived.by(() => {
    const { report, export: results } = exportActions(shell);
    const all: (ExportEntry | false | undefined)[] = [
      report && { kind: 'report', label: 'PDF', run: report },
      report && { kind: 'report', label: 'HTML', run: () => exportActiveReport(shell, 'html') },
      results &&
        (shell.active
          ? { kind: 'results', label: 'All results', run: results }
          : { kind: 'table', label: 'Summary', run: results }),
    ];
    return all.flatMap((entry) => entry || []);
  });
</script>

<div class="toolbar">
  <IconButton icon="open" label="Open" onclick={() => runCommand(shell, 'open')} />
  <IconButton
    icon="save"
    label="Save"
    disabled={!shell.active}
    onclick={() => runCommand(shell, 'save')}
  />
  <ExportMenu {entries} />
  <span class="grow"></span>
  <IconButton
    icon="undo"
    label="Undo"
    disabled={!shell.active?.canUndo}
    onclick={() => runCommand(shell, 'undo')}
  />
  <IconButton
    icon="redo"
    label="Redo"
    disabled={!shell.active?.canRedo}
    onclick={() => runCommand(shell, 'redo')}
  />
</div>

<style>
  .toolbar {
    column-gap: 3px;
  }
</style>
