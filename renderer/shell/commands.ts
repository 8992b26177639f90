import { MENU_COMMANDS, type Command, type MenuCommand } from '../../electron/ipc/commands.ts';
import { commitTyping } from '../controls/commit-typing.ts';
import { openDialogs } from '../controls/open-dialogs.ts';
import { bridge } from './bridge.ts';
import { closeFile, quit } from './closing.ts';
import { openPaths } from './opening.ts';
import { exportActiveReport, runExport, saveSession } from './saving.ts';
import type { Shell } from './shell.svelte.ts';
import { status } from './status.svelte.ts';

type Actions = Partial<Record<Command, (() => unknown) | false>>;

/** These are in the Export menu too. */
export function exportActions(shell: Shell): Pick<Actions, 'export' | 'report'> {
  const { active } = shell;
  const batch = active ? undefined : shell.batch;
  return {
    export: batch?.finished
      ? () => runExport('the summary', () => bridge.exportSummary({ folder: batch.folders[0] }))
      : active?.hasResult && (() => runExport('the results', () => active.exportResults())),
    report: active?.exportReport && active.hasResult && (() => exportActiveReport(shell, 'pdf')),
  };
}

/** What each command does now. One that cannot apply has no action, and its menu item is dimmed. */
function actionsOf(shell: Shell): Actions {
  const { active, activeFile, files } = shell;
  const always: Actions = {
    save: active && (() => saveSession(active, false)),
    quit: () => quit(shell),
    cancel: status.task?.cancel,
    manual: () => (shell.manual = ''),
    shortcuts: () => (shell.manual = 'keys'),
  };
  if (openDialogs.size > 0) return always;
  const batch = active ? undefined : shell.batch;
  const canFit = active?.fit !== undefined && !status.task;
  const canRefit = canFit && active.workspace === 'terraces' && active.hasResult;
  return {
    ...always,
    open: async () => openPaths(shell, await bridge.chooseFiles()),
    batch: async () => openPaths(shell, await bridge.chooseFolder()),
    'save-as': active && (() => saveSession(active, true)),
    ...exportActions(shell),
    close: batch ? () => shell.closeBatch() : activeFile && (() => closeFile(shell, activeFile)),
    undo: active?.canUndo && (() => active.undo()),
    redo: active?.canRedo && (() => active.redo()),
    fit: canFit && (() => active.fit?.('afresh')),
    refit: canRefit && (() => active.fit?.('current')),
    'next-file': files.length > 1 && (() => shell.showAdjacentFile(1)),
    'previous-file': files.length > 1 && (() => shell.showAdjacentFile(-1)),
  };
}

export async function runCommand(shell: Shell, command: Command): Promise<void> {
  commitTyping();
  const action = actionsOf(shell)[command];
  if (action) await action();
}

export function enabledCommands(shell: Shell): MenuCommand[] {
  const actions = actionsOf(shell);
  return MENU_COMMANDS.filter((command) => actions[command]);
}
