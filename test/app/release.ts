import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import { sandboxFlags } from '../../build/electron-runtime.ts';

export const run = (command: string, ...args: string[]) =>
  execFileSync(command, args, { encoding: 'utf8' });

export const programIn = (unpacked: string) =>
  join(
    unpacked,
    { win32: 'Ledge.exe', darwin: 'Ledge.app/Contents/MacOS/Ledge' }[process.platform] ??
      'ledge-desktop',
  );

/** Only a throwaway machine, or one whose owner asks for it, has its system changed. */
function mayInstall() {
  const isRoot = process.getuid?.() === 0;
  const isFree = spawnSync('dpkg', ['--status', 'ledge']).status !== 0;
  if (process.env.LEDGE_INSTALL_DEB !== '1') return process.env.CI === 'true' && isRoot && isFree;
  if (!isRoot) throw new Error('LEDGE_INSTALL_DEB=1 needs root');
  if (!isFree) throw new Error('Ledge is installed already, and the test would remove it');
  return true;
}

/** Installs the package, or unpacks it into `folder`, while `use` runs with the root of its files. */
export async function withDeb(deb: string, folder: string, use: (root: string) => Promise<void>) {
  if (!mayInstall()) {
    console.log('Unpacking the deb. As root, LEDGE_INSTALL_DEB=1 installs it instead.');
    run('dpkg-deb', '--extract', deb, folder);
    return use(folder);
  }
  console.log('Installing the deb, to be removed after the test.');
  try {
    run('dpkg', '--install', deb);
    await use('/');
  } finally {
    run('dpkg', '--purge', 'ledge');
  }
}

/**
 * Starts a release build as it ships. Playwright's launcher needs Node's inspector, which a fuse
 * has turned off, so this attaches to the page alone through Chromium's port on loopback.
 */
export async function withRelease(
  [program, ...args]: string[],
  env: Record<string, string>,
  use: (page: Page, printed: () => string) => Promise<void>,
) {
  const app = spawn(program, [...sandboxFlags(), '--remote-debugging-port=0', ...args], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(app, 'exit');
  let printed = '';
  app.stderr.on('data', (text) => (printed += text));
  try {
    const listening = /DevTools listening on (ws:\/\/127\.0\.0\.1:\S+)\s/;
    await expect.poll(() => printed).toMatch(listening);
    const browser = await chromium.connectOverCDP(listening.exec(printed)![1], {
      noDefaults: true,
    });
    const [context] = browser.contexts();
    await use(context.pages()[0] ?? (await context.waitForEvent('page')), () => printed);
  } finally {
    app.kill('SIGKILL');
    await ended;
  }
}
