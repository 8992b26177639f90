<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import { actionsOf, runCommand } from './commands.ts';
  import type { Shell } from './shell.svelte.ts';

  const { shell }: { shell: Shell } = $props();
</script>

<div class="toolbar">
  <IconButton icon="open" label="Open" onclick={() => runCommand(shell, 'open')} />
  <IconButton
    icon="save"
    label="Save"
    disabled={!shell.active}
    onclick={() => runCommand(shell, 'save')}
  />
  <IconButton
    icon="export"
    label="Export results"
    disabled={!actionsOf(shell).export}
    onclick={() => runCommand(shell, 'export')}
  />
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
