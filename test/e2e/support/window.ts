// Drives the window as a user does, whichever runtime shows it.
import { once } from 'node:events';
import { expect as playwrightExpect } from '@playwright/test';
import { electronProgram, launchElectron, launchInBrowser } from './runtime.ts';

/** Steps run real compilers, on machines that may be busy. */
const PATIENCE_MS = 60_000;

export const expect = playwrightExpect.configure({ timeout: PATIENCE_MS });

export class Window {
  /** `home` holds the user's settings. `program` is a packaged application. `startService` runs the service elsewhere. */
  static async open(home, args = [], { env = {}, program, startService, inBrowser = !electronProgram } = {}) {
    const variables = { XDG_CONFIG_HOME: home, TERM: 'xterm', ...env };
    const window = Object.assign(
      new Window(),
      { isPackaged: program !== undefined },
      await (inBrowser || startService
        ? launchInBrowser(args, variables, startService)
        : launchElectron(args, variables, program)),
    );
    // Under Wine everything takes several times as long.
    window.page.setDefaultTimeout(startService ? 4 * PATIENCE_MS : PATIENCE_MS);
    window.page.on('pageerror', (error) => window.faults.push(error.stack));
    await window.button('Configure').waitFor();
    return window;
  }

  /** What the page has thrown. */
  faults = [];

  async openExample() {
    await this.page.getByRole('button', { name: 'Try the example' }).click();
    await expect(this.field('Source folder')).toHaveValue(/example$/);
  }

  button = (name, within = this.page) => within.getByRole('button', { name, exact: true });
  picker = (name, within = this.page) => within.getByRole('combobox', { name, exact: true });
  press = (name, within) => this.button(name, within).click();
  field = (name, within = this.page) =>
    within.getByLabel(name, { exact: true }).and(this.page.locator('input, textarea'));
  row = (name) => this.page.getByRole('row').filter({ has: this.page.getByText(name, { exact: true }) });
  select = (name, options) => this.row(name).getByText(name, { exact: true }).click(options);
  tab = (name) => this.page.getByRole('tab', { name }).click();

  get names() {
    return this.page.locator('.line .name');
  }
  get dialog() {
    return this.page.locator('.dialog').last();
  }
  get details() {
    return this.page.getByRole('region', { name: 'Details' });
  }
  get problem() {
    return this.page.getByRole('region', { name: 'Problem', exact: true });
  }
  get status() {
    return this.page.locator('footer');
  }
  get terminal() {
    return this.page.locator('.xterm-rows');
  }
  get notices() {
    return this.page.getByRole('region', { name: 'Notices' });
  }

  async type(name, text, within) {
    await this.field(name, within).fill(text);
    await this.field(name, within).press('Enter');
  }

  async choose(picker, option, within) {
    await this.picker(picker, within).click();
    await this.page.getByRole('option', { name: option, exact: true }).first().click();
  }

  async menu(title, item) {
    await this.press('Menu');
    await this.page.getByRole('menuitem', { name: title }).click();
    await this.page.getByRole('menu', { name: title }).getByText(item, { exact: true }).click();
  }

  /** Waits for the step that `start` begins to end as expected. */
  async step(start, ending = 'finished') {
    // The previous outcome leaves the page when the step starts.
    const previous = await this.status.locator('.outcome').elementHandles();
    await (typeof start === 'string' ? this.press(start) : start());
    await previous[0]?.waitForElementState('hidden');
    const outcome = await this.status.locator('.outcome').textContent();
    if (!outcome.includes(ending)) throw new Error(`${outcome}\n${await this.page.locator('main').innerText()}`);
  }

  /** Answers the file dialog that `start` opens. Playwright cannot reach the system's, so that one is stood in for. */
  async pick(path, start) {
    if (!this.application) {
      await start();
      return this.type('Path', path, this.dialog);
    }
    await this.application.evaluate(({ dialog }, answer) => {
      dialog.showOpenDialog = dialog.showSaveDialog = async () => ({ filePaths: [answer], filePath: answer });
    }, path);
    await start();
  }

  clipboard() {
    return this.application
      ? this.application.evaluate(({ clipboard }) => clipboard.readText())
      : this.page.evaluate(() => navigator.clipboard.readText());
  }

  async resize(width, height) {
    if (!this.application) return this.page.setViewportSize({ width, height });
    await this.application.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setSize(...size),
      [width, height],
    );
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width);
  }

  /** Closes it as the title bar does, and presses the first of `answers` that each question offers. */
  async requestClose(...answers) {
    await this.application.evaluate(({ BrowserWindow, dialog }, wanted) => {
      dialog.showMessageBox = async (_, { message, buttons }) => {
        globalThis.lastQuestion = message;
        return { response: buttons.findIndex((button) => wanted.includes(button)) };
      };
      setTimeout(() => BrowserWindow.getAllWindows().forEach((window) => window.close()));
    }, answers);
  }

  close(answer = 'Discard') {
    return (this.closing ??= (async () => {
      if (!this.application) return this.stop();
      const exited = once(this.application.process(), 'exit');
      // Playwright cannot reach into the main process of a packaged Electron 25.
      if (this.isPackaged) this.application.process().kill();
      else await this.requestClose(answer, 'Stop and close');
      await exited;
    })());
  }
}
