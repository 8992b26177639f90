import type { Bridge } from '../../electron/ipc/contract.ts';

export const bridge = (window as unknown as { ledge: Bridge<File> }).ledge;
