import { expect } from '@playwright/test';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const title = (page) => page.getByRole('heading', { level: 1 });
export const unsavedMark = (page) => page.getByRole('img', { name: 'Unsaved changes' });

async function inNotes(app, act) {
  await app.command('file.notes');
  await act(app.page.getByRole('textbox', { name: 'Notes' }));
  await button(app.page, 'Close').click();
}

export const writeNotes = (app, text) => inNotes(app, (field) => field.fill(text));
export const expectNotes = (app, text) => inNotes(app, (field) => expect(field).toHaveValue(text));

export const openFile = (app, path) => app.open(path, () => app.command('file.open'));

export async function saveAs(app, path) {
  await app.save(path, () => app.command('file.saveAs'));
  await expect(unsavedMark(app.page)).toBeHidden();
}

/** As the system does it, so that the page gets a file that really is on the disk. */
export async function dropFile(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 50, data });
  }
  await session.detach();
}
