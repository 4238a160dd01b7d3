import { _electron, expect } from '@playwright/test';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../../scripts/folders';
import { electronEnvironment, findElectron, sandboxFlags } from '../../scripts/runtimes';

const version = (path) => {
  const status = statSync(path, { throwIfNoEntry: false });
  return status && `${status.ino} ${status.mtimeMs}`;
};

export const electronArguments = (userData, args = []) => [
  join(dist, 'electron/main.cjs'),
  `--user-data-dir=${userData}`,
  // A test machine has no graphics card, and Chromium is slow to find that out.
  '--disable-gpu',
  ...sandboxFlags,
  ...args,
];

export async function launchElectron(userData, args) {
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: electronArguments(userData, args),
    env: electronEnvironment(),
    timeout: 120_000,
  });
  const child = electron.process();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const page = await electron.firstWindow({ timeout: 120_000 });
  const pid = await electron.evaluate(() => process.pid);

  /** Gives `result` as the answer to the next native dialog of that kind, which `act` opens. */
  async function answer(kind, result, act) {
    await electron.evaluate(
      ({ dialog }, [kind, result]) => {
        globalThis.dialogShown = new Promise((shown) => {
          dialog[kind] = async (_window, options) => (shown(options), result);
        });
      },
      [kind, result],
    );
    await act();
    return electron.evaluate(() => globalThis.dialogShown);
  }

  const isEnabled = (id) =>
    electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id)?.enabled, id);

  return {
    page,
    electron,
    pid,
    exited,
    answer,
    async command(id) {
      await expect.poll(() => isEnabled(id), `the command ${id} is enabled`).toBe(true);
      await electron.evaluate(
        ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
        id,
      );
    },
    async open(path, act) {
      await answer('showOpenDialog', { canceled: false, filePaths: [path] }, act);
    },
    async save(path, act) {
      const before = version(path);
      await answer('showSaveDialog', { canceled: false, filePath: path }, act);
      await expect.poll(() => version(path), `${path} is written`).not.toBe(before);
    },
    async resize(width, height) {
      await electron.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
        [width, height],
      );
      await page.waitForFunction((width) => innerWidth === width, width);
    },
    /** As the close button does, so it may bring up a question. */
    closeWindow: () =>
      electron.evaluate(
        ({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()),
      ),
    /** The ids of this app's own processes with that name or type, such as `Aggrelab solver`. */
    processes: (name) =>
      electron.evaluate(
        ({ app }, name) =>
          app
            .getAppMetrics()
            .filter((each) => [each.name, each.serviceName, each.type].includes(name))
            .map((each) => each.pid),
        name,
      ),
    async end() {
      await electron.evaluate(({ app }) => void setImmediate(() => app.exit())).catch(() => {});
      await electron.close().catch(() => {});
      await exited;
    },
  };
}
