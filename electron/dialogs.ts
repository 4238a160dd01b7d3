import { app, dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { Input } from '../core/service/bridge';
import type { FileRef } from '../core/service/host';
import { grant } from './grants';
import { remember, settings } from './settings';

function startFolder(): string {
  return settings().folder ?? app.getPath('home');
}

function picked(path: string): FileRef {
  remember({ folder: dirname(path) });
  return grant(path);
}

export async function pickFile(
  window: BrowserWindow,
  { title, kinds }: Input<'pick'>,
): Promise<FileRef | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    filters: kinds,
    defaultPath: startFolder(),
    properties: ['openFile'],
  });
  return canceled || !filePaths[0] ? null : picked(filePaths[0]);
}

export async function pickTarget(
  window: BrowserWindow,
  { title, name, kinds }: Input<'pickTarget'>,
): Promise<FileRef | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters: kinds,
    defaultPath: join(startFolder(), portableName(name)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;

  // Linux's dialogs add no extension, and so have not asked about the file that has it.
  const extensions = kinds.flatMap((kind) => kind.extensions);
  const given = extname(filePath).slice(1).toLowerCase();
  if (extensions.length === 0 || extensions.includes('*') || extensions.includes(given)) {
    return picked(filePath);
  }
  const path = `${filePath}.${extensions[0]}`;
  return !existsSync(path) || (await mayReplace(window, path)) ? picked(path) : null;
}

/** Suggested names come from users' titles, which may hold what some system forbids. */
function portableName(name: string): string {
  return name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-').slice(-120);
}

async function mayReplace(window: BrowserWindow, path: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `${basename(path)} already exists. Replace it?`,
    buttons: ['Cancel', 'Replace'],
    cancelId: 0,
  });
  return response === 1;
}
