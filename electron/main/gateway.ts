import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import { type Events, type Operation, type Outcome, type Replies } from '../ipc/contract.ts';
import { OPERATIONS, REQUEST_SCHEMAS, type Requests } from '../ipc/requests.ts';

export type Handlers = {
  [Name in Operation]: (request: Requests[Name]) => Replies[Name] | Promise<Replies[Name]>;
};

function describe(error: unknown): string {
  if (error instanceof z.ZodError) {
    return error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; ');
  }
  return error instanceof Error ? error.message : String(error);
}

/** The only way in from the window: checks the sender, then the message. */
export function serveRequests(window: BrowserWindow, handlers: Handlers): void {
  async function answer<Name extends Operation>(
    name: Name,
    event: IpcMainInvokeEvent,
    message: unknown,
  ): Promise<Outcome<Replies[Name]>> {
    if (event.senderFrame !== window.webContents.mainFrame) return { error: 'unknown sender' };
    try {
      const request = REQUEST_SCHEMAS[name].parse(message) as Requests[Name];
      return { value: await handlers[name](request) };
    } catch (error) {
      return { error: describe(error) };
    }
  }
  for (const name of OPERATIONS) {
    ipcMain.handle(name, (event, message) => answer(name, event, message));
  }
}

export function send<Name extends keyof Events>(
  window: BrowserWindow,
  name: Name,
  payload: Events[Name],
): void {
  if (!window.isDestroyed()) window.webContents.send(name, payload);
}
