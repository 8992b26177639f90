import { join } from 'node:path';
import {
  _electron,
  test as base,
  expect,
  type ElectronApplication,
  type Page,
} from '@playwright/test';
import { MAIN_ENTRY, ROOT, sandboxFlags } from '../../build/electron-runtime.ts';

export const SAMPLE = join(ROOT, 'assets/samples/simulated-terraces.tif');

/** The real app, worked as a user works it. Only the system's dialogs are answered from inside. */
export class Ledge {
  private killed = false;

  constructor(
    readonly app: ElectronApplication,
    readonly page: Page,
    private readonly process = app.process(),
  ) {}

  /** Runs in the main process. Playwright's own `electron` argument is missing on Electron 25. */
  inMain(run, argument?) {
    const require = `process.mainModule?.require.bind(process.mainModule) ?? process.getBuiltinModule('module').createRequire(${JSON.stringify(MAIN_ENTRY)})`;
    return this.app.evaluate(`(${run})(${require}, ${JSON.stringify(argument)})`);
  }

  answerFileDialogs(path: string) {
    return this.inMain((require, path) => {
      const { dialog } = require('electron');
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    }, path);
  }

  /** Runs `action`, waits for a message box, presses `button` in it and returns its question. */
  async answerQuestion(button: string, action: () => Promise<unknown>) {
    await this.inMain((require, button) => {
      globalThis.question = new Promise((resolve) => {
        require('electron').dialog.showMessageBox = async (
          _window,
          { message, detail = '', buttons },
        ) => {
          resolve(`${message}\n${detail}`);
          await new Promise((answer) => (globalThis.answer = answer));
          return { response: buttons.indexOf(button) };
        };
      });
    }, button);
    await action();
    const question = await this.inMain(() => globalThis.question);
    await this.inMain(() => void setTimeout(globalThis.answer));
    return question;
  }

  isEnabled(id: string) {
    return this.inMain(
      (require, id) => require('electron').Menu.getApplicationMenu().getMenuItemById(id).enabled,
      id,
    );
  }

  async menu(id: string) {
    await expect.poll(() => this.isEnabled(id), `the menu item ${id} is enabled`).toBe(true);
    await this.inMain(
      (require, id) => require('electron').Menu.getApplicationMenu().getMenuItemById(id).click(),
      id,
    );
  }

  closeWindow() {
    return this.inMain(
      (require) =>
        void setTimeout(() => require('electron').BrowserWindow.getAllWindows()[0].close()),
    );
  }

  button = (name: string) => this.page.getByRole('button', { name, exact: true });
  field = (name: string) => this.page.getByLabel(name, { exact: true });
  section = (title: string) =>
    this.page.locator('summary', { has: this.page.locator('h2', { hasText: title }) });

  /** Opens sections of the settings, whether or not they are open already. */
  async unfold(...titles: string[]) {
    for (const title of titles) {
      const heading = this.page.getByRole('heading', { name: title, exact: true });
      const summary = this.page.locator('summary', { has: heading });
      if (!(await summary.evaluate((element) => element.parentElement!.hasAttribute('open'))))
        await summary.click();
    }
  }

  get status() {
    return this.page.getByRole('status');
  }
  get alert() {
    return this.page.getByRole('alert');
  }
  get results() {
    return this.page.getByRole('region', { name: 'Results' });
  }
  get picture() {
    return this.page.getByRole('application');
  }

  async open(path: string) {
    await this.answerFileDialogs(path);
    await this.page.getByRole('button', { name: /^Open…?$/ }).click();
  }

  /** Drags files or folders from the desktop onto the window. */
  async drop(...files: string[]) {
    const input = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await input.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }

  async type(name: string, text: string) {
    await this.field(name).waitFor({ state: 'attached' });
    const closed = this.page.locator('details:not([open])', { has: this.field(name) });
    while (await closed.count()) await closed.first().locator('summary').first().click();
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  get fitButton() {
    return this.page.getByRole('button', { name: /^(Fit|Refit)$/ });
  }

  /** Waits for the running fit, such as the one that opening a scan begins. */
  async idle() {
    await expect(this.fitButton).toBeEnabled();
    await this.drawn();
  }

  async useMixture() {
    await this.unfold('Model', 'Advanced');
    await this.field('Approach').selectOption('mixture');
  }

  async fit(button?: string) {
    await (button ? this.button(button) : this.fitButton).click();
    await expect(this.fitButton).toBeEnabled();
    await expect(this.alert).toHaveText([]);
    await this.drawn();
  }

  async drawn() {
    await expect(this.picture.locator('canvas')).toBeVisible();
    await expect(this.picture).toHaveAttribute('aria-busy', 'false');
    await expect(this.results.locator('[aria-busy=true]')).toHaveCount(0);
  }

  async pixels() {
    await this.drawn();
    return this.picture
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  async fittedPixels() {
    return Number(
      /on ([\d,]+) pixels/.exec(await this.results.innerText())![1].replaceAll(',', ''),
    );
  }

  /** The place on the screen of a point given in fractions of the picture. */
  async at(x: number, y: number): Promise<[number, number]> {
    const box = (await this.picture.locator('canvas').boundingBox())!;
    return [box.x + x * box.width, box.y + y * box.height];
  }

  async click(x: number, y: number) {
    await this.page.mouse.click(...(await this.at(x, y)));
  }

  async drag(from: [number, number], to: [number, number]) {
    const [start, end] = [await this.at(...from), await this.at(...to)];
    await this.page.mouse.move(...start);
    await this.page.mouse.down();
    await this.page.mouse.move(...end, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Lowers the top of the colour bar. */
  async dragColourBar(steps: number) {
    const { x, y, height } = (await this.page.getByTitle(/^Drag either half/).boundingBox())!;
    await this.page.mouse.move(x + 5, y + 10);
    await this.page.mouse.down();
    await this.page.mouse.move(x + 5, y + height / 2, { steps });
    await this.page.mouse.up();
  }

  /** Closes the window without a question, and waits for the app to end by itself. */
  async quit() {
    if (this.killed) return;
    if (!this.page.isClosed() && this.process.exitCode === null) {
      await this.inMain(
        (require) =>
          void setTimeout(() => require('electron').BrowserWindow.getAllWindows()[0].destroy()),
      );
    }
    await this.ended();
  }

  /** Ends the app with no chance to tidy up: at once, or by an `action` that has it killed. */
  async kill(action?: () => Promise<unknown>) {
    const pid = await this.inMain(() => process.pid);
    this.killed = true;
    if (action) await action();
    else process.kill(pid, 'SIGKILL');
    await expect.poll(() => this.process.signalCode ?? this.process.exitCode).not.toBeNull();
  }

  /** Chromium's helpers can outlive a killed app, and Playwright would wait for their pipes. */
  endHelpers() {
    if (process.platform === 'win32') return;
    try {
      // Playwright starts each app in a process group of its own.
      process.kill(-this.process.pid!, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH' && error.code !== 'EPERM') throw error;
    }
  }

  ended() {
    return expect.poll(() => this.process.exitCode).toBe(0);
  }
}

export async function startEndlessFit(ledge: Ledge) {
  await ledge.useMixture();
  await ledge.section('Solver').click();
  await ledge.field('M-step method').selectOption('adam');
  await ledge.type('Inner iterations', '2');
  await ledge.type('Learning rate', '1e-6');
  await ledge.type('Iteration limit', '100000');
  await ledge.type('Tolerance', '1e-300');
  await ledge.button('Fit').click();
  await expect(
    ledge.page.getByRole('img', { name: /^Objective, ([3-9]|\d\d+) points/ }),
  ).toBeVisible();
}

export const test = base.extend<{
  command: string[];
  launch: (...files: string[]) => Promise<Ledge>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
  command: ({}, use) => use([process.env.LEDGE_ELECTRON!, MAIN_ENTRY]),
  launch: async ({ command: [executablePath, ...entry] }, use, info) => {
    const started: Ledge[] = [];
    const errors: string[] = [];
    await use(async (...files) => {
      const app = await _electron.launch({
        executablePath,
        args: [
          ...entry,
          ...sandboxFlags(),
          `--user-data-dir=${info.outputPath('profile')}`,
          ...files,
        ],
      });
      const ledge = new Ledge(app, await app.firstWindow());
      started.push(ledge);
      ledge.page.setDefaultTimeout(30_000);
      ledge.page.on('pageerror', (error) => errors.push(String(error.stack)));
      ledge.page.on('console', (line) => line.type() === 'error' && errors.push(line.text()));
      if (files.length > 0) await ledge.idle();
      return ledge;
    });
    for (const ledge of started) await ledge.quit().finally(() => ledge.endHelpers());
    expect(errors).toEqual([]);
  },
});

export { expect };
