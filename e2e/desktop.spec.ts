import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { electronEnvironment, findElectron } from '../scripts/runtimes';
import { samplePath } from '../testing/projects';
import { expect, test } from './harness';
import { electronArguments } from './harness/electron';
import * as ui from './harness/project';

test('files come from the system, and the window is remembered @electron', async ({
  app,
  page,
}) => {
  const [first, second, third] = ['first', 'second one', 'third'].map((name) => {
    copyFileSync(samplePath, app.file(`${name}.aggrelab`));
    return app.file(`${name}.aggrelab`);
  });
  const inWindow = (method) =>
    app.electron.evaluate(
      ({ BrowserWindow }, name) => BrowserWindow.getAllWindows()[0][name](),
      method,
    );

  // How macOS reports a double click.
  await app.electron.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    first,
  );
  await expect(ui.title(page)).toHaveText('first');

  // How Windows and Linux do: they start the program again.
  const again = spawn(findElectron(), electronArguments(app.userData, ['second one.aggrelab']), {
    cwd: app.file(''),
    env: electronEnvironment(),
    stdio: 'ignore',
  });
  await once(again, 'exit');
  await expect.poll(() => inWindow('getTitle')).toContain('second one');

  await app.resize(950, 580);
  const { width, height } = await inWindow('getBounds');
  await app.closeWindow();
  await app.exited;

  await app.relaunch([third]);
  await expect(ui.title(app.page)).toHaveText('third');
  expect(await inWindow('getBounds')).toMatchObject({ width, height });

  const recent = () =>
    app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()
        .getMenuItemById('recent')
        .submenu.items.map((item) => item.label),
    );
  await expect.poll(async () => (await recent()).slice(0, 3)).toEqual([third, second, first]);
  await app.electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu().getMenuItemById('recent').submenu.items[2].click(),
  );
  await expect(ui.title(app.page)).toHaveText('first');
});

test('Undo in the menu serves a text field first, and About cites the paper', async ({
  app,
  page,
}) => {
  await app.command('file.notes');
  const notes = page.getByRole('textbox', { name: 'Notes' });
  await notes.pressSequentially('typed');
  await app.command('edit.undo');
  await expect(notes).not.toHaveValue('typed');
  await app.command('edit.redo');
  await expect(notes).toHaveValue('typed');
  await ui.button(page, 'Close').click();

  await app.command('edit.undo');
  await ui.expectNotes(app, '');

  await app.command('help.about');
  await expect(page.getByRole('dialog')).toContainText(/Du and Min Meng, Linear Convergence of/);
});
