import { MENU_COMMANDS, type Command, type MenuCommand } from '../../electron/ipc/commands.ts';
import { openDialogs } from '../controls/open-dialogs.ts';
import { bridge } from './bridge.ts';
import type { Shell } from './shell.svelte.ts';
import { status } from './status.svelte.ts';

type Actions = Partial<Record<Command, (() => unknown) | false>>;

/** What each command does now. One that cannot apply has no action, and its menu item is dimmed. */
export function actionsOf(shell: Shell): Actions {
  const { active, activeFile, files } = shell;
  const always: Actions = {
    save: active && (() => shell.save(active, false)),
    quit: () => shell.quit(),
    cancel: status.task?.cancel,
    manual: () => (shell.manual = ''),
    shortcuts: () => (shell.manual = 'keys'),
  };
  if (openDialogs.size > 0) return always;
  const batch = active ? undefined : shell.batch;
  const canReport = active?.exportReport && active.hasResult;
  const canFit = active?.fit !== undefined && !status.task;
  const canRefit = canFit && active.workspace === 'terraces' && active.hasResult;
  return {
    ...always,
    open: async () => shell.open(await bridge.chooseFiles()),
    batch: async () => shell.open(await bridge.chooseFolder()),
    'save-as': active && (() => shell.save(active, true)),
    export: batch?.finished
      ? () => shell.export('the summary', () => bridge.exportSummary({ folder: batch.folders[0] }))
      : active?.hasResult && (() => shell.export('the results', () => active.exportResults())),
    report: canReport && (() => shell.exportReport('pdf')),
    close: batch ? () => shell.closeBatch() : activeFile && (() => shell.close(activeFile)),
    undo: active?.canUndo && (() => active.undo()),
    redo: active?.canRedo && (() => active.redo()),
    fit: canFit && (() => active.fit?.('afresh')),
    refit: canRefit && (() => active.fit?.('current')),
    'next-file': files.length > 1 && (() => shell.leaf(1)),
    'previous-file': files.length > 1 && (() => shell.leaf(-1)),
  };
}

export function enabledCommands(shell: Shell): MenuCommand[] {
  const actions = actionsOf(shell);
  return MENU_COMMANDS.filter((command) => actions[command]);
}
