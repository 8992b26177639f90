import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Ledge } from './driver.ts';

type Fault = 'kill' | 'ENOSPC' | 'EROFS';

/** Runs in each of the app's workers before its own code. */
function sabotage(require, folder, orders) {
  const fs = require('node:fs');
  const { open } = fs.promises;
  fs.promises.open = async (path, flags, mode) => {
    const applies = flags === 'wx' && path.startsWith(folder) && fs.existsSync(orders);
    const code = applies && fs.readFileSync(orders, 'utf8');
    if (code === 'EROFS') throw Object.assign(new Error(code), { code });
    const file = await open(path, flags, mode);
    if (code) {
      file.writeFile = async (content) => {
        await file.write(content.slice(0, content.length >> 1));
        if (code === 'kill') process.kill(process.pid, 'SIGKILL');
        throw Object.assign(new Error(code), { code });
      };
    }
    return file;
  };
}

/** Makes writes into `folder` fail halfway, on demand. Call before the app has started a worker. */
export async function injectFaults(ledge: Ledge, folder: string) {
  const orders = `${folder}.fault`;
  const preamble = `(${sabotage})(require, ${JSON.stringify(folder)}, ${JSON.stringify(orders)})`;
  await ledge.inMain((require, preamble) => {
    const threads = require('node:worker_threads');
    const { Worker } = threads;
    threads.Worker = function (entry) {
      return new Worker(`${preamble}; require(${JSON.stringify(entry)})`, { eval: true });
    };
  }, preamble);
  return (fault?: Fault) => (fault ? writeFileSync(orders, fault) : rmSync(orders));
}

const mount = (...args: string[]) => spawnSync('mount', args).status === 0;

/** A real 2 MB tmpfs where this user may mount one, and otherwise a folder with injected errors. */
export async function smallDisk(ledge: Ledge, folder: string) {
  mkdirSync(folder, { recursive: true });
  if (process.platform !== 'linux' || !mount('-t', 'tmpfs', '-o', 'size=2m', 'tmpfs', folder)) {
    const fail = await injectFaults(ledge, folder);
    return {
      kind: 'injected errors',
      fill: () => fail('ENOSPC'),
      lock: () => fail('EROFS'),
      mend: () => fail(),
      remove() {},
    };
  }
  const filler = join(folder, 'filler');
  return {
    kind: 'a real tmpfs',
    /** Leaves a little room, so that a write begins well and is cut short. */
    fill() {
      writeFileSync(`${filler}.gap`, Buffer.alloc(8192));
      try {
        writeFileSync(filler, Buffer.alloc(2 ** 21));
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error;
      }
      rmSync(`${filler}.gap`);
    },
    lock: () => void mount('-o', 'remount,ro', folder),
    mend() {
      mount('-o', 'remount,rw', folder);
      rmSync(filler, { force: true });
    },
    remove: () => void spawnSync('umount', ['-l', folder]),
  };
}
