import { MENU_COMMANDS, type Command, type MenuCommand } from '../../electron/ipc/commands.ts';
import { bridge } from './bridge.ts';
import type { Shell } from './shell.svelte.ts';
import { status } from './status.svelte.ts';

type Actions = Record<Command, (() => unknown) | false | undefined>;

/** What each command does now. One that cannot apply has no action, and its menu item is dimmed. */
export function actionsOf(shell: Shell): Actions {
  const { active, activeFile, files } = shell;
  const batch = active ? undefined : shell.batch;
  const canReport = active?.exportReport && active.hasResult;
  const canFit = active?.fit !== undefined && !status.task;
  const canRefit = canFit && active.workspace === 'terraces' && active.hasResult;
  return {
    open: async () => shell.open(await bridge.chooseFiles()),
    batch: async () => shell.open(await bridge.chooseFolder()),
    save: active && (() => shell.save(active, false)),
    'save-as': active && (() => shell.save(active, true)),
    export: batch?.finished
      ? () => shell.export('the summary', () => bridge.exportSummary({ folder: batch.folder }))
      : active?.hasResult && (() => shell.export('the results', () => active.exportResults())),
    report: canReport && (() => shell.exportReport('pdf')),
    close: batch ? () => shell.closeBatch() : activeFile && (() => shell.close(activeFile)),
    quit: () => shell.quit(),
    undo: active?.canUndo && (() => active.undo()),
    redo: active?.canRedo && (() => active.redo()),
    fit: canFit && (() => active.fit?.('afresh')),
    refit: canRefit && (() => active.fit?.('current')),
    cancel: status.task?.cancel,
    'next-file': files.length > 1 && (() => shell.leaf(1)),
    'previous-file': files.length > 1 && (() => shell.leaf(-1)),
    manual: () => (shell.manual = ''),
    shortcuts: () => (shell.manual = 'keys'),
  };
}

export function enabledCommands(shell: Shell): MenuCommand[] {
  const actions = actionsOf(shell);
  return MENU_COMMANDS.filter((command) => actions[command]);
}
