import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { EVENTS, OPERATIONS_ARGUMENT, type Outcome } from './ipc/contract.ts';

const listed = process.argv.find((argument) => argument.startsWith(OPERATIONS_ARGUMENT));
const operations = listed?.slice(OPERATIONS_ARGUMENT.length).split(',') ?? [];

const operation =
  (name: string) =>
  async (request: unknown): Promise<unknown> => {
    const outcome: Outcome<unknown> = await ipcRenderer.invoke(name, request);
    if ('error' in outcome) throw new Error(outcome.error);
    return outcome.value;
  };

const subscription =
  (name: string) =>
  (listener: (payload: unknown) => void): (() => void) => {
    const forward = (_event: unknown, payload: unknown): void => listener(payload);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  };

contextBridge.exposeInMainWorld('ledge', {
  ...Object.fromEntries(operations.map((name) => [name, operation(name)])),
  on: Object.fromEntries(EVENTS.map((name) => [name, subscription(name)])),
  // Electron 32 replaced File.path with webUtils.
  pathOf: (file: File & { path?: string }): string =>
    webUtils?.getPathForFile(file) ?? file.path ?? '',
});
